package dev.catchment.solver.auction;

import dev.catchment.solver.level.Borders;
import java.util.Arrays;

/**
 * Solves systems in the Laplacian of the cells' borders, by conjugate gradients.
 *
 * <p>The graph may be in several parts. Each is solved alone: its surplus, which no change of its own prices can
 * shed, is left spread over its sites, and its mean price stays put.
 */
final class Laplacian {
    private static final int MAX_ITERATIONS = 200;

    private final int[] pairs;
    private final double[] weights;
    private final double[] shares;
    private final ApproximateCholesky preconditioner;

    Laplacian(Borders borders, double[] shares) {
        this.shares = shares;
        pairs = borders.pairs();
        weights = borders.weights();
        preconditioner = new ApproximateCholesky(shares.length, borders);
    }

    /** Solves until the residual has fallen by the given factor. */
    double[] solve(double[] load, double reduction) {
        int size = load.length;
        double[] residual = load.clone();
        double[] partMasses = sumByPart(shares);
        balance(residual, partMasses);
        double goal = reduction * reduction * squaredNorm(residual);
        double[] solution = new double[size];
        double[] direction = new double[size];
        double[] image = new double[size];
        double lastEnergy = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS && squaredNorm(residual) > goal; iteration++) {
            preconditioner.solve(residual, image);
            double energy = dot(residual, image);
            for (int i = 0; i < size; i++) {
                direction[i] = image[i] + energy / lastEnergy * direction[i];
            }
            double stiffness = multiply(direction, image);
            if (!(energy > 0 && stiffness > 0)) {
                break;
            }
            for (int i = 0; i < size; i++) {
                solution[i] += energy / stiffness * direction[i];
                residual[i] -= energy / stiffness * image[i];
            }
            lastEnergy = energy;
        }
        Arrays.setAll(image, i -> solution[i] * shares[i]);
        double[] sums = sumByPart(image);
        Arrays.setAll(solution, i -> solution[i] - sums[preconditioner.part(i)] / partMasses[preconditioner.part(i)]);
        return solution;
    }

    private void balance(double[] load, double[] partMasses) {
        double[] surpluses = sumByPart(load);
        Arrays.setAll(
                load,
                i -> load[i] - surpluses[preconditioner.part(i)] * shares[i] / partMasses[preconditioner.part(i)]);
    }

    private double[] sumByPart(double[] values) {
        double[] sums = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            sums[preconditioner.part(i)] += values[i];
        }
        return sums;
    }

    /** Sets the image to L x, and returns xᵀ L x. */
    private double multiply(double[] x, double[] image) {
        Arrays.fill(image, 0);
        double energy = 0;
        for (int edge = 0; edge < weights.length; edge++) {
            int one = pairs[2 * edge];
            int other = pairs[2 * edge + 1];
            double drop = x[one] - x[other];
            double flow = weights[edge] * drop;
            image[one] += flow;
            image[other] -= flow;
            energy += flow * drop;
        }
        return energy;
    }

    private double squaredNorm(double[] residual) {
        double sum = 0;
        for (int i = 0; i < residual.length; i++) {
            sum += residual[i] * residual[i] / shares[i];
        }
        return sum;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}

package dev.catchment.solver.search;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Workers;
import java.util.Arrays;

/**
 * Solves (L + G) x = b, where L is a weighted graph's Laplacian and G a positive diagonal: each vertex's conductance to
 * <em>ground</em>. It uses conjugate gradients (Hestenes and Stiefel, 1952), preconditioned by an {@link
 * ApproximateCholesky} factor.
 */
final class Laplacian {
    private static final int MAX_ITERATIONS = 200;
    /** Each edge adds this share of its weight to the ground, or else the rounding of its flow would swamp the solution. */
    private static final double LEAK = 1e-15;

    private final int[] pairs;
    private final double[] weights;
    private final double[] ground;
    private final Workers workers;
    private final ApproximateCholesky preconditioner;

    Laplacian(Borders borders, double[] ground, Workers workers) {
        this.workers = workers;
        pairs = borders.pairs();
        weights = borders.weights();
        this.ground = ground.clone();
        for (int end = 0; end < pairs.length; end++) {
            this.ground[pairs[end]] += LEAK * weights[end / 2];
        }
        preconditioner = new ApproximateCholesky(borders, this.ground, workers);
    }

    /** Solves until the residual, with each entry measured against its scale, has fallen by the given factor. */
    double[] solve(double[] load, double[] scales, double reduction) {
        int size = load.length;
        double[] residual = load.clone();
        double goal = reduction * reduction * squaredNorm(residual, scales);
        double[] solution = new double[size];
        double[] direction = new double[size];
        double[] image = new double[size];
        double lastEnergy = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS && squaredNorm(residual, scales) > goal; iteration++) {
            workers.checkpoint();
            preconditioner.solve(residual, image);
            double energy = dot(residual, image);
            for (int i = 0; i < size; i++) {
                direction[i] = image[i] + energy / lastEnergy * direction[i];
            }
            double curvature = multiply(direction, image);
            if (!(energy > 0 && curvature > 0)) {
                break;
            }
            for (int i = 0; i < size; i++) {
                solution[i] += energy / curvature * direction[i];
                residual[i] -= energy / curvature * image[i];
            }
            lastEnergy = energy;
        }
        return solution;
    }

    /** Sets the image to (L + G) x, and returns its product with x. */
    private double multiply(double[] x, double[] image) {
        Arrays.setAll(image, i -> ground[i] * x[i]);
        return dot(x, image) + addFlows(pairs, weights, x, image);
    }

    /** Adds L x to the image, and returns xᵀ L x. */
    static double addFlows(int[] pairs, double[] weights, double[] x, double[] image) {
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

    private static double squaredNorm(double[] residual, double[] scales) {
        double sum = 0;
        for (int i = 0; i < residual.length; i++) {
            sum += residual[i] * residual[i] / scales[i];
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

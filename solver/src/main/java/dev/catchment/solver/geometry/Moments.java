package dev.catchment.solver.geometry;

import java.util.Arrays;

/** The first and second moments of a piece, with which any quadratic can be integrated over it. */
public final class Moments {
    private final int dimension;
    private final double[] first;
    private final double[] second;
    private final double[] cornerSum;
    private double volume;

    public Moments(int dimension) {
        this.dimension = dimension;
        first = new double[dimension];
        second = new double[dimension * dimension];
        cornerSum = new double[dimension];
    }

    /** Over a simplex with vertices v and their sum s, ξξᵀ has the mean (Σ vvᵀ + ssᵀ) / ((d + 1)(d + 2)). */
    public void load(Piece piece) {
        volume = 0;
        Arrays.fill(first, 0);
        Arrays.fill(second, 0);
        for (int facet = 0; facet < piece.facetCount(); facet++) {
            double cone = piece.cone(facet);
            if (cone == 0) {
                continue;
            }
            volume += cone;
            double weight = cone / ((dimension + 1) * (dimension + 2));
            for (int a = 0; a < dimension; a++) {
                cornerSum[a] = piece.coordinate(0, a) + dimension * piece.facetCenter(facet, a);
                first[a] += weight * (dimension + 2) * cornerSum[a];
                for (int b = 0; b <= a; b++) {
                    double sum = cornerSum[a] * cornerSum[b] + piece.coordinate(0, a) * piece.coordinate(0, b);
                    for (int corner = 0; corner < dimension; corner++) {
                        sum += piece.facetCoordinate(facet, corner, a) * piece.facetCoordinate(facet, corner, b);
                    }
                    second[a * dimension + b] += weight * sum;
                }
            }
        }
    }

    /** The integral of one coordinate. */
    public double first(int axis) {
        return first[axis];
    }

    /** The integral of value + slope · ξ + ½ ξᵀ curve ξ, for a symmetric curve. */
    public double integrate(double value, double[] slope, double[] curve) {
        double sum = value * volume;
        for (int a = 0; a < dimension; a++) {
            sum += slope[a] * first[a] + 0.5 * curve[a * dimension + a] * second[a * dimension + a];
            for (int b = 0; b < a; b++) {
                sum += curve[a * dimension + b] * second[a * dimension + b];
            }
        }
        return sum;
    }
}

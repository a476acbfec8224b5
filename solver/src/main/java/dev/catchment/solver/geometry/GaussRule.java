package dev.catchment.solver.geometry;

import java.util.stream.IntStream;

/** Gauss and Legendre's rule on [0, 1]. With n nodes it is exact for polynomials of degree 2n − 1. */
public final class GaussRule {
    private static final int MAX_NODES = 12;

    /** The first guess has two digits, and each step doubles them. */
    private static final int NEWTON_STEPS = 6;

    private static final GaussRule[] RULES =
            IntStream.rangeClosed(1, MAX_NODES).mapToObj(GaussRule::new).toArray(GaussRule[]::new);

    public final double[] nodes;
    public final double[] weights;

    /**
     * Newton's method finds the roots of Legendre's polynomial. A library's rules would add a tenth of a second to a
     * small solve.
     */
    private GaussRule(int count) {
        nodes = new double[count];
        weights = new double[count];
        for (int node = 0; node < count; node++) {
            double x = -Math.cos(Math.PI * (node + 0.75) / (count + 0.5));
            double slope = 1;
            for (int step = 0; step < NEWTON_STEPS; step++) {
                double lower = 1;
                double value = x;
                for (int degree = 2; degree <= count; degree++) {
                    double higher = ((2 * degree - 1) * x * value - (degree - 1) * lower) / degree;
                    lower = value;
                    value = higher;
                }
                slope = count * (lower - x * value) / (1 - x * x);
                x -= value / slope;
            }
            nodes[node] = (1 + x) / 2;
            weights[node] = 1 / ((1 - x * x) * slope * slope);
        }
    }

    public static GaussRule of(int nodes) {
        return RULES[nodes - 1];
    }

    /** The shortest rule that is exact for a degree. */
    public static GaussRule exactFor(int degree) {
        return of(degree / 2 + 1);
    }
}

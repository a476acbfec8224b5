package dev.catchment.solver.geometry;

import java.util.stream.IntStream;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss and Legendre's rule on [0, 1]. With n nodes it is exact for polynomials of degree 2n − 1. */
public final class GaussRule {
    public static final int MAX_NODES = 16;

    private static final GaussRule[] RULES =
            IntStream.rangeClosed(1, MAX_NODES).mapToObj(GaussRule::new).toArray(GaussRule[]::new);

    public final double[] nodes;
    public final double[] weights;

    private GaussRule(int count) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(count, 0, 1);
        nodes = IntStream.range(0, count).mapToDouble(rule::getPoint).toArray();
        weights = IntStream.range(0, count).mapToDouble(rule::getWeight).toArray();
    }

    public static GaussRule of(int nodes) {
        return RULES[nodes - 1];
    }

    /** The shortest rule that is exact for a degree. */
    public static GaussRule exactFor(int degree) {
        return of(degree / 2 + 1);
    }
}

package dev.catchment.solver.survey;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.DensityTerm;
import dev.catchment.solver.geometry.Extent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a cost against one term of the density over a box, with an estimate of the error on each axis.
 *
 * <p>The rule is Gauss's of three points on every axis. For each axis in turn it is repeated with Lobatto's of four
 * points on that axis. Both have degree five, and on a smooth function they err on opposite sides in the ratio 3 : 4,
 * so a mix of them has degree seven, and their difference is a cautious estimate of what is left. Lobatto's nodes
 * include the ends, so a singularity there does not go unseen.
 */
final class Quadrature {
    private static final double[] GAUSS_NODES = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
    private static final double[] GAUSS_WEIGHTS = {5.0 / 9, 8.0 / 9, 5.0 / 9};
    private static final double[] LOBATTO_NODES = {-1, -Math.sqrt(0.2), Math.sqrt(0.2), 1};
    private static final double[] LOBATTO_WEIGHTS = {1.0 / 6, 5.0 / 6, 5.0 / 6, 1.0 / 6};

    private final Kernel kernel;
    private final boolean creased;
    private final int dimension;
    private final double[] point;
    private final double[] moment;
    private final Extent box;
    private @Nullable DensityTerm term;
    private int site;
    private int lobattoAxis;
    private double centerCost;

    // The sums of one pass. Costs are taken from the cost at the centre, so that an error in mass does little harm.
    private double passMass;
    private double passCost;
    private double swing;

    private double mean;
    private double error;
    private int worstAxis;

    Quadrature(Kernel kernel, int dimension) {
        this.kernel = kernel;
        this.dimension = dimension;
        creased = kernel.isCreased();
        point = new double[dimension];
        moment = new double[dimension];
        box = new Extent(dimension);
    }

    /** Integrates over a patch on which the term (null: the value 1) has the given exact mass. */
    void run(Extent patch, int toSite, @Nullable DensityTerm density, double mass) {
        box.overlap(patch, patch);
        site = toSite;
        term = density;
        centerCost = kernel.at(box.center, site);
        swing = 0;
        Arrays.fill(moment, 0);
        pass(-1);
        double gaussMass = passMass;
        double gaussCost = passCost;
        double cost = gaussCost;
        double sampledMass = gaussMass;
        double worst = 0;
        error = 0;
        worstAxis = box.longestAxis();
        for (int axis = 0; axis < dimension; axis++) {
            moment[axis] = gaussMass > 0 ? moment[axis] / gaussMass : box.center[axis];
            pass(axis);
            cost += 3.0 / 7 * (passCost - gaussCost);
            sampledMass += 3.0 / 7 * (passMass - gaussMass);
            double gap = Math.abs(passCost - gaussCost);
            error += gap;
            if (gap > worst) {
                worst = gap;
                worstAxis = axis;
            }
        }
        // A peak that falls between the nodes shows as mass that the rule misses.
        double missed = 2 * Math.abs(mass - sampledMass) * swing;
        worstAxis = missed > error ? box.longestAxis() : worstAxis;
        error = (error + missed) / mass;
        mean = centerCost + cost / mass;
    }

    double mean() {
        return mean;
    }

    /** The estimated error in the mean. */
    double error() {
        return error;
    }

    /** The axis on which a split would help most. */
    int worstAxis() {
        return worstAxis;
    }

    double[] centroid() {
        return moment;
    }

    private void pass(int axis) {
        lobattoAxis = axis;
        passMass = 0;
        passCost = 0;
        sweep(dimension - 1, 1);
    }

    private void sweep(int axis, double weight) {
        if (axis < 0) {
            sample(term == null ? weight : weight * term.acrossAxes(point));
            return;
        }
        double[] nodes = axis == lobattoAxis ? LOBATTO_NODES : GAUSS_NODES;
        double[] weights = axis == lobattoAxis ? LOBATTO_WEIGHTS : GAUSS_WEIGHTS;
        for (double from = box.min[axis]; from < box.max[axis]; ) {
            double to = creased ? nextCrease(axis, from) : box.max[axis];
            double half = 0.5 * (to - from);
            for (int node = 0; node < nodes.length; node++) {
                point[axis] = from + half * (1 + nodes[node]);
                double factor = term == null ? 1 : term.alongAxis(axis, point[axis]);
                sweep(axis - 1, weight * half * weights[node] * factor);
            }
            from = to;
        }
    }

    private void sample(double mass) {
        double cost = kernel.at(point, site) - centerCost;
        swing = Math.max(swing, Math.abs(cost));
        passMass += mass;
        passCost += mass * cost;
        for (int axis = 0; lobattoAxis < 0 && axis < dimension; axis++) {
            moment[axis] += mass * point[axis];
        }
    }

    /**
     * Under the Chebyshev norm, the integral over the axes before this one is smooth except where this axis's offset
     * equals that of one of their ends, or the greatest offset on the axes after it.
     */
    private double nextCrease(int axis, double from) {
        double outer = 0;
        for (int other = axis + 1; other < dimension; other++) {
            outer = Math.max(outer, Math.abs(point[other] - kernel.position(site, other)));
        }
        double next = earlier(box.max[axis], axis, from, outer);
        for (int other = 0; other < axis; other++) {
            next = earlier(next, axis, from, Math.max(outer, Math.abs(box.min[other] - kernel.position(site, other))));
            next = earlier(next, axis, from, Math.max(outer, Math.abs(box.max[other] - kernel.position(site, other))));
        }
        return next;
    }

    private double earlier(double next, int axis, double from, double offset) {
        double before = kernel.position(site, axis) - offset;
        double crease = before > from ? before : kernel.position(site, axis) + offset;
        return crease > from ? Math.min(next, crease) : next;
    }
}

package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Extent;

/** One ground cost to a fixed list of sites, in the solver's frame. It has scratch space: make one for each task. */
public abstract class Kernel {
    final int dimension;
    final double[] positions;
    final TaylorModel scratch;
    private final double[] farthest;
    double meanError;

    Kernel(int dimension, double[] positions) {
        this.dimension = dimension;
        this.positions = positions;
        scratch = new TaylorModel(dimension);
        farthest = new double[dimension];
    }

    /** The cost from a point to a site. */
    public abstract double at(double[] point, int site);

    /** Fills the whole taylor. */
    public abstract void expand(Extent box, int site, TaylorModel taylor);

    /**
     * Fills at least the model's value, slope, below and above, just as {@link #expand} would, and says whether it has
     * filled all the rest too.
     */
    public boolean tangent(Extent box, int site, TaylorModel taylor) {
        expand(box, site, taylor);
        return true;
    }

    /** The cost's mean over a box, to within {@link #meanError}. It may stop trying once within the tolerance. */
    public double mean(Extent box, int site, double tolerance) {
        expand(box, site, scratch);
        meanError = scratch.remainder;
        return scratch.mean();
    }

    /** A proved bound on the error of the last mean. */
    public final double meanError() {
        return meanError;
    }

    /** Whether {@link #mean} gains accuracy so fast on smaller boxes that quadrature is never needed. */
    public boolean hasSharpMean() {
        return false;
    }

    /** Whether the cost is rough across the planes that pass through its site along the axes. */
    public boolean isKinked() {
        return false;
    }

    /** Whether the cost is rough along the diagonals through its site. */
    public boolean isCreased() {
        return false;
    }

    /** An upper bound on the cost over a box. */
    public double ceiling(Extent box, int site) {

        for (int axis = 0; axis < dimension; axis++) {
            farthest[axis] = position(site, axis) < box.center[axis] ? box.max[axis] : box.min[axis];
        }
        return at(farthest, site);
    }

    /** Whether a site's cost is the same everywhere, as that of leaving mass unserved is. */
    public boolean isConstant(int site) {
        return false;
    }

    /** The cost of a site for which it is constant, and 0 for any other. */
    public double constant(int site) {
        return 0;
    }

    /** Whether a site is within two radii of a box's centre, where its cost may be far from any polynomial. */
    public final boolean isNear(Extent box, int site) {
        return distanceSquared(box.center, site) <= 4 * box.radiusSquared();
    }

    public final double position(int site, int axis) {
        return positions[site * dimension + axis];
    }

    final double distanceSquared(double[] point, int site) {
        if (dimension == 2) {
            double x = point[0] - positions[2 * site];
            double y = point[1] - positions[2 * site + 1];
            return x * x + y * y;
        }
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double offset = point[axis] - position(site, axis);
            sum += offset * offset;
        }
        return sum;
    }
}

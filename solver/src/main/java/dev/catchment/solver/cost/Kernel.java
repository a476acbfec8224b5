package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Extent;

/** One ground cost to a fixed list of sites, in the solver's frame. It has scratch space: make one for each task. */
public abstract class Kernel {
    final int dimension;
    final double[] positions;
    final TaylorModel scratch;
    double meanError;

    Kernel(int dimension, double[] positions) {
        this.dimension = dimension;
        this.positions = positions;
        scratch = new TaylorModel(dimension);
    }

    /** The cost from a point to a site. */
    public abstract double at(double[] point, int site);

    /** Fills the whole taylor. */
    public abstract void expand(Extent box, int site, TaylorModel taylor);

    /** Fills at least the taylor's value, slope, below and above, just as {@link #expand} would. */
    public void tangent(Extent box, int site, TaylorModel taylor) {
        expand(box, site, taylor);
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
        double[] farthest = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            farthest[axis] = position(site, axis) < box.center[axis] ? box.max[axis] : box.min[axis];
        }
        return at(farthest, site);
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

package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Extent;

/** Squared distance. Every site has the same curvature, so differences of costs are exactly linear. */
final class SquaredKernel extends Kernel {
    private final double weight;

    SquaredKernel(int dimension, double[] positions, double weight) {
        super(dimension, positions);
        this.weight = weight;
    }

    @Override
    public double at(double[] point, int site) {
        return weight * distanceSquared(point, site);
    }

    @Override
    public boolean tangent(Extent box, int site, TaylorModel taylor) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double offset = box.center[axis] - position(site, axis);
            sum += offset * offset;
            taylor.slope[axis] = 2 * weight * offset * box.half[axis];
        }
        taylor.value = weight * sum;
        taylor.below = 0;
        taylor.above = 0;
        return false;
    }

    @Override
    public void expand(Extent box, int site, TaylorModel taylor) {
        tangent(box, site, taylor);
        taylor.flatten(0);
        for (int axis = 0; axis < dimension; axis++) {
            taylor.curve[axis * (dimension + 1)] = 2 * weight * box.half[axis] * box.half[axis];
        }
    }

    @Override
    public double mean(Extent box, int site, double tolerance) {
        return weight * (distanceSquared(box.center, site) + box.radiusSquared() / 3);
    }
}

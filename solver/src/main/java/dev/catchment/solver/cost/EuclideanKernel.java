package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Extent;

/** Straight-line distance in two or more dimensions. Below, r is the distance from a box's centre, and ρ its radius. */
final class EuclideanKernel extends Kernel {
    /** The third derivative of a distance along a line is at most 2 / (√3 r²); this is a sixth of that, rounded up. */
    private static final double CUBIC = 0.19246;

    /** Within two radii of the site, a Taylor series is worse than a rounded-off cone. */
    private static final double NEAR_SQUARED = 4;

    private final double weight;

    EuclideanKernel(int dimension, double[] positions, double weight) {
        super(dimension, positions);
        this.weight = weight;
    }

    @Override
    public double at(double[] point, int site) {
        return weight * Math.sqrt(distanceSquared(point, site));
    }

    /** A distance lies above its tangent plane, and below it plus ρ² / 2r, since a square root is concave. */
    @Override
    public boolean tangent(Extent box, int site, TaylorModel taylor) {
        double squared = distanceSquared(box.center, site);
        double radiusSquared = box.radiusSquared();
        boolean near = squared < NEAR_SQUARED * radiusSquared;
        double distance = Math.sqrt(near ? squared + radiusSquared / 3 : squared);
        double scale = weight / distance;
        for (int axis = 0; axis < dimension; axis++) {
            taylor.slope[axis] = scale * (box.center[axis] - position(site, axis)) * box.half[axis];
        }
        taylor.value = weight * distance;
        taylor.below = near ? scale * radiusSquared / 3 : 0;
        taylor.above = near ? taylor.below : 0.5 * scale * radiusSquared;
        return false;
    }

    @Override
    public void expand(Extent box, int site, TaylorModel taylor) {
        tangent(box, site, taylor);
        if (taylor.below > 0) {
            taylor.flatten(taylor.below);
            return;
        }
        double inverse = 1 / taylor.value;
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b < dimension; b++) {
                taylor.curve[a * dimension + b] = -taylor.slope[a] * inverse * taylor.slope[b];
            }
            taylor.curve[a * (dimension + 1)] += weight * inverse * weight * box.half[a] * box.half[a];
        }
        double radius = weight * Math.sqrt(box.radiusSquared());
        double ratio = radius / (taylor.value - radius);
        taylor.remainder = CUBIC * radius * ratio * ratio;
    }

    @Override
    public boolean hasSharpMean() {
        return true;
    }

    @Override
    public double mean(Extent box, int site, double tolerance) {
        double squared = distanceSquared(box.center, site);
        double mean = squared < NEAR_SQUARED * box.radiusSquared()
                ? super.mean(box, site, tolerance)
                : seriesMean(box, site, squared);
        if (meanError > tolerance && dimension == 2) {
            double reach = Math.sqrt(squared) + Math.sqrt(box.radiusSquared());
            double rounding = 16 * Math.ulp(1.0) * weight * reach * reach * reach / box.volume();
            if (rounding < meanError) {
                meanError = rounding;
                return closedMean(box, site);
            }
        }
        return mean;
    }

    /**
     * The Gegenbauer series of the distance, to fourth order. Odd terms vanish on a box, and term n is at most
     * 2r (|ξ| / r)ⁿ / (2n − 1).
     */
    private double seriesMean(Extent box, int site, double squared) {
        double inverse = 1 / squared;
        double all = 0;
        double along = 0;
        double fourth = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double offset = box.center[axis] - position(site, axis);
            double a = box.half[axis] * box.half[axis] * inverse;
            double b = a * offset * offset * inverse;
            all += a;
            along += b;
            fourth += a * (4.0 / 45 * a - 8.0 / 15 * b) - 2.0 / 3 * b * b;
        }
        fourth += all * (all / 9 - 2.0 / 3 * along) + 5.0 / 3 * along * along;
        double distance = weight * Math.sqrt(squared);
        meanError = distance * 2 / 33 * all * all * all / (1 - all);
        return distance * (1 + (all - along) / 6 - fourth / 8);
    }

    /** The paper's Table 2. The four terms cancel badly on small, far boxes, where the series serves instead. */
    private double closedMean(Extent box, int site) {
        double left = box.min[0] - position(site, 0);
        double right = box.max[0] - position(site, 0);
        double bottom = box.min[1] - position(site, 1);
        double top = box.max[1] - position(site, 1);
        return weight
                * (corner(right, top) - corner(left, top) - corner(right, bottom) + corner(left, bottom))
                / box.volume();
    }

    private static double corner(double x, double y) {
        double u = Math.abs(x);
        double v = Math.abs(y);
        if (u * v < Double.MIN_NORMAL) {
            return 0;
        }
        double r = Math.sqrt(u * u + v * v);
        return Math.copySign(
                        2 * u * v * r + u * u * u * Math.log((v + r) / u) + v * v * v * Math.log((u + r) / v), x * y)
                / 6;
    }
}

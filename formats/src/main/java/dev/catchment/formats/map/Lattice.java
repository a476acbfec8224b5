package dev.catchment.formats.map;

import dev.catchment.solver.Box;
import org.locationtech.jts.geom.Coordinate;

/**
 * The points that a polygon's vertices are rounded to, about a billion along each side of the domain. Lattice
 * coordinates count steps from the domain's least corner. A step is a power of ten, so that vertices print briefly.
 */
final class Lattice {
    private static final double MOST_STEPS = 2e9;
    /** Up to this ratio of sides both axes take the same step; a thinner domain is stretched. */
    private static final double THINNEST = 100;
    /** A step is at least this many times the spacing of doubles, so that lattice points stay distinct. */
    private static final double LEAST_ULPS = 16;

    private final Box domain;
    private final double[] scale = new double[2];
    private final double[] origin = new double[2];
    private final double[] steps = new double[2];

    Lattice(Box domain) {
        this.domain = domain;
        double longest = Math.max(domain.width(0), domain.width(1));
        for (int axis = 0; axis < 2; axis++) {
            double min = domain.min().get(axis);
            double max = domain.max().get(axis);
            double step = Math.max(
                    Math.min(longest, THINNEST * domain.width(axis)) / MOST_STEPS,
                    LEAST_ULPS * Math.ulp(Math.max(-min, max)));
            scale[axis] = Math.pow(10, Math.floor(-Math.log10(step)));
            origin[axis] = Math.rint(min * scale[axis]);
            steps[axis] = Math.max(1, Math.rint(max * scale[axis]) - origin[axis]);
        }
    }

    /** The number of steps along one side of the domain. */
    double steps(int axis) {
        return steps[axis];
    }

    double longestSide() {
        return Math.max(steps[0], steps[1]);
    }

    /** A coordinate of the problem in steps, not rounded. */
    double toSteps(int axis, double coordinate) {
        return (coordinate - domain.min().get(axis)) / domain.width(axis) * steps[axis];
    }

    /** A lattice coordinate in the problem's units. The domain's sides come back exactly. */
    double toUser(int axis, double step) {
        if (step <= 0) {
            return domain.min().get(axis);
        }
        return step >= steps[axis] ? domain.max().get(axis) : (origin[axis] + step) / scale[axis];
    }

    /** The nearest lattice point in the domain, as one number. */
    long nearest(double x, double y) {
        return (Math.round(Math.min(Math.max(x, 0), steps[0])) << 32) | Math.round(Math.min(Math.max(y, 0), steps[1]));
    }

    long nearest(Coordinate point) {
        return nearest(point.x, point.y);
    }

    static int x(long point) {
        return (int) (point >> 32);
    }

    static int y(long point) {
        return (int) point;
    }

    static Coordinate coordinate(long point) {
        return new Coordinate(x(point), y(point));
    }
}

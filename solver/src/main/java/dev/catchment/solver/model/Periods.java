package dev.catchment.solver.model;

import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The axes along which coordinates repeat: those of a periodic domain, and longitude under the geodesic cost. */
public final class Periods {
    private static final double TURN = 360;

    private final Box domain;
    private final boolean globe;
    /** Per axis, or 0 if it does not repeat. */
    private final double[] periods;

    Periods(Problem problem) {
        domain = problem.domain();
        globe = problem.cost() instanceof GroundCost.Geodesic;
        periods = new double[domain.dimension()];
        Arrays.setAll(
                periods, axis -> problem.periodic().get(axis) ? domain.width(axis) : globe && axis == 0 ? TURN : 0);
    }

    /** Whether two points of the domain can be nearer across its edge than within it. */
    public boolean joinsEdges() {
        return IntStream.range(0, periods.length).anyMatch(this::joinsEdges);
    }

    public boolean joinsEdges(int axis) {
        return periods[axis] > 0 && 2 * domain.width(axis) > periods[axis];
    }

    /** The image of a point that is nearest another. It is written over the first. */
    public double[] nearest(double[] point, double[] to) {
        for (int axis = 0; axis < periods.length; axis++) {
            point[axis] += shift(axis, point[axis], to[axis]);
        }
        return point;
    }

    private double shift(int axis, double coordinate, double to) {
        return periods[axis] == 0 ? 0 : periods[axis] * Math.rint((to - coordinate) / periods[axis]);
    }

    /** What to add to a coordinate of the domain so that it can be averaged with the rest of a site's cell. */
    public double unwrapping(int axis, double coordinate, Point site) {
        return joinsEdges(axis) ? shift(axis, coordinate, site.get(axis)) : 0;
    }

    /** The same for a longitude, and 0 for any other first coordinate. */
    public double turn(double coordinate, Point site) {
        return globe ? unwrapping(0, coordinate, site) : 0;
    }

    /** The image of a point that is in the domain, or nearest it. */
    public Point wrap(Point point) {
        double[] wrapped = point.toArray();
        for (int axis = 0; axis < periods.length; axis++) {
            double least = domain.min().get(axis) + (domain.width(axis) - periods[axis]) / 2;
            wrapped[axis] -=
                    periods[axis] == 0 ? 0 : periods[axis] * Math.floor((wrapped[axis] - least) / periods[axis]);
        }
        return Point.of(wrapped);
    }
}

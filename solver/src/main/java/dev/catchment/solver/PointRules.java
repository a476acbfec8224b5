package dev.catchment.solver;

import static dev.catchment.solver.ProblemRules.require;

import java.nio.DoubleBuffer;
import java.util.stream.IntStream;

/** What a density of points must satisfy. */
final class PointRules {
    private PointRules() {}

    static void check(Density density, Points points, int dimension) {
        Density.Term term = density.terms().get(0);
        require(
                density.terms().size() == 1 && term.within() == null && !term.perArea(),
                "density",
                "has points beside other terms, within or perArea; give the points alone");
        require(
                points.dimension() == dimension,
                "density",
                "has points with " + points.dimension() + " coordinates, but positions have " + dimension
                        + "; make them agree");
        require(
                points.size() >= 1 && points.size() <= Points.LIMIT,
                "density.points",
                "has " + points.size() + " points; give 1 to " + Points.LIMIT + ", or sum them into a raster");
        DoubleBuffer coordinates = points.coordinates();
        DoubleBuffer masses = points.masses();
        require(
                coordinates.limit() == dimension * points.size(),
                "density.points",
                "has " + coordinates.limit() + " coordinates for " + points.size() + " masses; give " + dimension
                        + " for each");
        for (int i = 0; i < coordinates.limit(); i++) {
            if (!Double.isFinite(coordinates.get(i))) {
                ProblemRules.checkPoint(field(i / dimension, "position"), points.position(i / dimension), dimension);
            }
        }
        for (int point = 0; point < points.size(); point++) {
            if (!(masses.get(point) >= 0 && Double.isFinite(masses.get(point)))) {
                ProblemRules.checkNotNegative(field(point, "mass"), masses.get(point));
            }
        }
    }

    /** Returns the points' total mass. None may be outside the domain, where it would be left out unnoticed. */
    static double massIn(Points points, Box domain) {
        DoubleBuffer coordinates = points.coordinates();
        int dimension = points.dimension();
        for (int i = 0; i < coordinates.limit(); i++) {
            int axis = i % dimension;
            if (coordinates.get(i) < domain.min().get(axis)
                    || coordinates.get(i) > domain.max().get(axis)) {
                throw new InvalidProblemException(
                        field(i / dimension, "position"),
                        "is " + points.position(i / dimension) + ", outside the domain " + domain.min() + " to "
                                + domain.max() + "; widen the domain or leave it out, or remove the point");
            }
        }
        DoubleBuffer masses = points.masses();
        return IntStream.range(0, points.size()).mapToDouble(masses::get).sum();
    }

    /** The least box that holds the points. A side on which they do not differ is given a length of at most 1. */
    static Box extent(Points points) {
        int dimension = points.dimension();
        double[] min = points.position(0).toArray();
        double[] max = min.clone();
        DoubleBuffer coordinates = points.coordinates();
        for (int i = 0; i < coordinates.limit(); i++) {
            min[i % dimension] = Math.min(min[i % dimension], coordinates.get(i));
            max[i % dimension] = Math.max(max[i % dimension], coordinates.get(i));
        }
        double longest = IntStream.range(0, dimension)
                .mapToDouble(axis -> max[axis] - min[axis])
                .max()
                .orElse(0);
        for (int axis = 0; axis < dimension; axis++) {
            if (min[axis] == max[axis]) {
                double half = Math.max(Math.min(1, longest > 0 ? longest : 1) / 2, 1024 * Math.ulp(min[axis]));
                min[axis] -= half;
                max[axis] += half;
            }
        }
        return new Box(Point.of(min), Point.of(max));
    }

    private static String field(int point, String key) {
        return "density.points[" + point + "]." + key;
    }
}

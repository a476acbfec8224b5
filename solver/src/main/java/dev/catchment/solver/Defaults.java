package dev.catchment.solver;

import dev.catchment.solver.density.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a problem takes where its builder was told nothing. */
final class Defaults {
    private Defaults() {}

    static double byDimension(int dimension, double upToTwo, double inThree) {
        return dimension <= 2 ? upToTwo : dimension == 3 ? inThree : 1e-2;
    }

    /** The number of axes of a problem with no positions to tell it: that of its domain or its density, or else 2. */
    static int dimension(@Nullable Box domain, Density density) {
        if (domain != null) {
            return domain.dimension();
        }
        for (Density.Term term : density.terms()) {
            Density.Shape shape = term.shape();
            if (shape instanceof Raster raster) {
                return raster.dimension();
            } else if (shape instanceof Points points) {
                return points.dimension();
            } else if (!Formula.parametersOf(shape).isEmpty()) {
                return Formula.parametersOf(shape).values().iterator().next().dimension();
            } else if (term.within() != null) {
                return term.within().dimension();
            }
        }
        return 2;
    }

    static Box domain(Density density, int dimension) {
        if (density.terms().get(0).shape() instanceof Points points) {
            return PointRules.extent(points);
        }
        List<Raster> rasters = density.terms().stream()
                .map(Density.Term::shape)
                .filter(Raster.class::isInstance)
                .map(Raster.class::cast)
                .toList();
        if (rasters.isEmpty()) {
            return Box.unit(dimension);
        }
        return rasters.stream()
                .map(Raster::extent)
                .filter(Objects::nonNull)
                .reduce(Defaults::around)
                .orElseGet(() -> withSquarePixels(rasters.get(0)));
    }

    private static Box around(Box one, Box other) {
        double[] min = one.min().toArray();
        double[] max = one.max().toArray();
        for (int axis = 0; axis < Math.min(one.dimension(), other.dimension()); axis++) {
            min[axis] = Math.min(min[axis], other.min().get(axis));
            max[axis] = Math.max(max[axis], other.max().get(axis));
        }
        return new Box(Point.of(min), Point.of(max));
    }

    private static Box withSquarePixels(Raster raster) {
        int longest =
                IntStream.range(0, raster.dimension()).map(raster::size).max().orElse(1);
        double[] max = new double[raster.dimension()];
        Arrays.setAll(max, axis -> (double) raster.size(axis) / longest);
        return new Box(Point.of(new double[max.length]), Point.of(max));
    }

    /** Equal targets with ids from 1, which wait in the domain's least corner until the solver places them. */
    static List<Target> unplaced(int count, Box domain) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(id -> new Target(Integer.toString(id), domain.min(), 1))
                .toList();
    }

    /** The targets, with limits for each that has none. A mass of 1 is the default, and counts as none. */
    static List<Target> limited(List<Target> targets, Capacity limits) {
        return targets.stream()
                .map(target -> target.capacity() != null
                        ? target
                        : new Target(
                                target.id(),
                                target.position(),
                                target.mass() == 1 ? Double.NaN : target.mass(),
                                limits,
                                target.fixed()))
                .toList();
    }

    /** On the sphere, a box from 177 to -178 crosses the antimeridian, and is the box from 177 to 182. */
    static Box eastward(Box box, GroundCost cost) {
        if (!(cost instanceof GroundCost.Geodesic)
                || box.min().dimension() != 2
                || box.max().dimension() != 2) {
            return box;
        }
        double west = box.min().get(0);
        double east = box.max().get(0);
        return west > 0 && east < 0
                ? new Box(box.min(), Point.of(east + 360, box.max().get(1)))
                : box;
    }
}

package dev.catchment.formats.result;

import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.in.Regions;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.Dots;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Result;
import dev.catchment.solver.query.CellIndex;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Where the demand at one place goes, and at what cost a unit.
 *
 * @param cell its place in the result, or {@link Assignments#UNSERVED}
 */
public record Trip(int cell, double cost) {
    /**
     * The trip from a place in the domain. One of the problem's own points, or a place in a whole region, has that of its
     * assignment; of several, the heaviest counts. Any other place goes by the shifts.
     *
     * @param submission asked only if the result has assignments
     */
    public static Trip from(Point place, Result result, Supplier<Submission> submission) {
        Assignments rows = result.assignments();
        OptionalInt own = rows == null ? OptionalInt.empty() : ownPoint(place, submission.get());
        if (rows == null || own.isEmpty()) {
            return byShifts(place.toArray(), result);
        }
        int row = Dots.mainRows(rows)
                .filter(main -> rows.points()[main] == own.getAsInt())
                .findFirst()
                .orElseThrow();
        return new Trip(rows.cells()[row], rows.costs()[row]);
    }

    private static OptionalInt ownPoint(Point place, Submission submission) {
        Points points = Dots.pointsOf(submission.problem()).orElseThrow();
        DoubleBuffer coordinates = points.coordinates();
        int dimension = points.dimension();
        IntPredicate isThere = point -> IntStream.range(0, dimension)
                .allMatch(axis -> coordinates.get(point * dimension + axis) == place.get(axis));
        Regions regions = submission.regions();
        if (regions == null) {
            return heaviest(points, isThere);
        }
        OptionalInt centroid = heaviest(
                points, isThere.and(region -> !regions.polygons().get(region).isEmpty()));
        Geometry at = Polygons.FACTORY.createPoint(new Coordinate(place.get(0), place.get(1)));
        return centroid.isPresent()
                ? centroid
                : heaviest(points, region -> regions.polygons().get(region).intersects(at));
    }

    private static OptionalInt heaviest(Points points, IntPredicate among) {
        DoubleBuffer masses = points.masses();
        return IntStream.range(0, points.size())
                .filter(among)
                .reduce((best, next) -> masses.get(next) > masses.get(best) ? next : best);
    }

    private static Trip byShifts(double[] place, Result result) {
        CellIndex index = CellIndex.of(result);
        int cell = index.locate(place);
        if (cell >= result.cells().size()) {
            return new Trip(Assignments.UNSERVED, 0);
        }
        double excess = Arrays.stream(index.cells())
                .mapToDouble(part -> index.excess(part, place))
                .min()
                .orElseThrow();
        return new Trip(
                cell,
                Math.max(
                        0,
                        excess + Objects.requireNonNull(result.cells().get(cell).shift())));
    }
}

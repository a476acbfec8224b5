package dev.catchment.formats.in;

import dev.catchment.solver.Assignments;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Result;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Pins the centroids of whole regions that lie in another territory than their own, as that of a crescent may. A place is
 * otherwise located by the territory that holds it, and a result alone does not know the centroids.
 */
final class CentroidPins {
    private CentroidPins() {}

    /** The result with those centroids among its pinned points, and without the stand-ins of regions that have no ground. */
    static Result addedTo(Result result, Submission submission, RegionUnions territories) {
        Assignments rows = result.assignments();
        Regions regions = submission.regions();
        if (rows == null
                || regions == null
                || !(submission.problem().density().terms().get(0).shape() instanceof Points centroids)) {
            return result;
        }
        Set<Point> positions = strays(centroids, rows, territories.areas());
        IntStream.range(0, result.pinned().size())
                .mapToObj(result.pinned()::position)
                .forEach(positions::add);
        List<Integer> pinned = IntStream.range(0, rows.size())
                .filter(row -> !regions.polygons().get(rows.points()[row]).isEmpty()
                        && positions.contains(centroids.position(rows.points()[row])))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -regions.masses()[rows.points()[row]]))
                .toList();
        int[] points = pinned.stream().mapToInt(row -> rows.points()[row]).toArray();
        double[] coordinates = Arrays.stream(points)
                .mapToObj(point -> centroids.position(point).toArray())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        int[] cells = pinned.stream().mapToInt(row -> rows.cells()[row]).toArray();
        return result.toBuilder()
                .pinned(new PinnedPoints(points, coordinates, cells))
                .build();
    }

    /** The centroids that some other area holds. Those that lie in none are located by the shifts. */
    private static Set<Point> strays(Points centroids, Assignments rows, List<Geometry> areas) {
        record Territory(int cell, IndexedPointInAreaLocator area) {}
        STRtree index = new STRtree();
        for (int area = 0; area < areas.size(); area++) {
            index.insert(
                    areas.get(area).getEnvelopeInternal(),
                    new Territory(
                            area == areas.size() - 1 ? Assignments.UNSERVED : area,
                            new IndexedPointInAreaLocator(areas.get(area))));
        }
        Set<Point> strays = new HashSet<>();
        for (int row = 0; row < rows.size(); row++) {
            Point centroid = centroids.position(rows.points()[row]);
            Coordinate at = new Coordinate(centroid.get(0), centroid.get(1));
            for (Object found : index.query(new Envelope(at))) {
                Territory other = (Territory) found;
                if (other.cell() != rows.cells()[row] && other.area().locate(at) != Location.EXTERIOR) {
                    strays.add(centroid);
                }
            }
        }
        return strays;
    }
}

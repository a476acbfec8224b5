package dev.catchment.formats.map;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/** Douglas and Peucker's simplification, with a stack of its own. JTS's recurses, and overflows on a long zigzag. */
final class DouglasPeucker {
    private DouglasPeucker() {}

    /** Some of a path's points, its ends among them, such that none of the others is farther off than a tolerance. */
    static Coordinate[] simplify(Coordinate[] path, double tolerance) {
        List<Coordinate> kept = new ArrayList<>(List.of(path[0]));
        IntArrayList ends = IntArrayList.of(path.length - 1);
        int start = 0;
        while (!ends.isEmpty()) {
            int end = ends.topInt();
            int farthest = end;
            double greatest = tolerance;
            for (int k = start + 1; k < end; k++) {
                double distance = Distance.pointToSegment(path[k], path[start], path[end]);
                if (distance > greatest) {
                    greatest = distance;
                    farthest = k;
                }
            }
            if (farthest == end) {
                start = ends.popInt();
                kept.add(path[start]);
            } else {
                ends.push(farthest);
            }
        }
        return kept.toArray(Coordinate[]::new);
    }
}

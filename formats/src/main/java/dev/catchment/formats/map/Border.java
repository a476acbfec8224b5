package dev.catchment.formats.map;

import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * A path on the lattice with one cell on its left and another on its right.
 *
 * @param points at least two, as {@link Lattice#nearest} packs them
 */
record Border(int left, int right, long[] points) {
    private static final int NO_CELL = -1;
    /** A chord is bent to keep its area if that moves it by more than this share of the tolerance. */
    private static final double WORTH_BENDING = 0.02;

    /** A line that closes a gap between borders, and says nothing of the cells beside it. */
    static Border bridge(long from, long to) {
        return new Border(NO_CELL, NO_CELL, new long[] {from, to});
    }

    boolean separates() {
        return left != NO_CELL;
    }

    long start() {
        return points[0];
    }

    long end() {
        return points[points.length - 1];
    }

    Coordinate[] coordinates() {
        return Arrays.stream(points).mapToObj(Lattice::coordinate).toArray(Coordinate[]::new);
    }

    double length() {
        return Faces.GEOMETRY.createLineString(coordinates()).getLength();
    }

    /** The integral of (x − origin) dy along the path. */
    double sweep(double origin) {
        return sweep(coordinates(), origin);
    }

    private static double sweep(Coordinate[] path, double origin) {
        double sum = 0;
        for (int k = 1; k < path.length; k++) {
            sum += ((path[k - 1].x + path[k].x) / 2 - origin) * (path[k].y - path[k - 1].y);
        }
        return sum;
    }

    /**
     * The border with fewer points, the same ends and the same area on each side. Douglas and Peucker's chords all cut
     * inside a curve, so the points that remain are then moved out along their normals by one distance.
     */
    Border simplified(double tolerance, Lattice lattice) {
        if (points.length == 2) {
            return this;
        }
        Coordinate[] path = coordinates();
        Coordinate[] kept = DouglasPeuckerSimplifier.simplify(Faces.GEOMETRY.createLineString(path), tolerance)
                .getCoordinates();
        double lost = sweep(path, path[0].x) - sweep(kept, path[0].x);
        if (start() == end() && kept.length < 4) {
            return this;
        }
        if (kept.length == 2 && Math.abs(lost) > Math.max(1, WORTH_BENDING * tolerance) * kept[0].distance(kept[1])) {
            Coordinate middle = new Coordinate((kept[0].x + kept[1].x) / 2, (kept[0].y + kept[1].y) / 2);
            kept = new Coordinate[] {kept[0], middle, kept[1]};
        }
        double reach = 0;
        for (int k = 1; k < kept.length - 1; k++) {
            reach += kept[k - 1].distance(kept[k + 1]) / 2;
        }
        double offset = reach == 0 ? 0 : Math.max(-2 * tolerance, Math.min(lost / reach, 2 * tolerance));
        long[] moved = new long[kept.length];
        moved[0] = start();
        moved[kept.length - 1] = end();
        for (int k = 1; k < kept.length - 1; k++) {
            double share = offset / Math.max(1, kept[k - 1].distance(kept[k + 1]));
            moved[k] = lattice.nearest(
                    kept[k].x + share * (kept[k + 1].y - kept[k - 1].y),
                    kept[k].y - share * (kept[k + 1].x - kept[k - 1].x));
        }
        return new Border(left, right, moved);
    }
}

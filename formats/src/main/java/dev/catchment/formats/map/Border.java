package dev.catchment.formats.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * A path on the lattice with one cell on its left and another on its right.
 *
 * @param points at least two, as {@link Lattice#nearest} packs them
 */
record Border(int left, int right, long[] points) {
    /** A chord is bent to keep its area if that moves it by more than this share of the tolerance. */
    private static final double WORTH_BENDING = 0.005;
    /** No point is moved by more than this many tolerances. */
    private static final double FURTHEST = 4;

    /** Past a cell's tip, the curve can be several chords' lengths from a chord. */
    private static final double GREATEST_SAG = 4;
    /** Enough to close in on a corner. It bounds the work where rounding makes a curve ragged. */
    private static final int MOST_HALVINGS = 16;

    private static final double[] GAUSS_NODES = {0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6};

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
        Coordinate[] path = coordinates();
        double sum = 0;
        for (int k = 1; k < path.length; k++) {
            sum += ((path[k - 1].x + path[k].x) / 2 - origin) * (path[k].y - path[k - 1].y);
        }
        return sum;
    }

    /** The border within a tolerance of the true one, with few points and the same ends. */
    Border fitted(double tolerance, Plane plane) {
        Partition.checkInterrupt();
        Bisector bisector = new Bisector(plane, left, right);
        Coordinate[] known = coordinates();
        List<Coordinate> path = new ArrayList<>(List.of(known[0]));
        for (int k = 1; k < known.length; k++) {
            refine(bisector, known[k - 1], known[k], tolerance / 2, MOST_HALVINGS, path);
        }
        return simplified(path.toArray(Coordinate[]::new), tolerance, bisector);
    }

    /** Adds points of the curve after a chord's start, up to its end, until no chord strays by more than a tolerance. */
    private static void refine(
            Bisector curve, Coordinate from, Coordinate to, double tolerance, int halvings, List<Coordinate> path) {
        Coordinate middle =
                halvings > 0 && from.distance(to) > tolerance ? curve.besideMiddle(from, to, GREATEST_SAG) : null;
        if (middle != null && middle.distance(LineSegment.midPoint(from, to)) > tolerance) {
            refine(curve, from, middle, tolerance, halvings - 1, path);
            refine(curve, middle, to, tolerance, halvings - 1, path);
        } else {
            path.add(to);
        }
    }

    /**
     * A path with fewer points, and on each side the area that the true border leaves. Douglas and Peucker's chords all
     * cut inside a curve, so the points that remain are then moved along their normals.
     */
    private Border simplified(Coordinate[] path, double tolerance, Bisector curve) {
        Coordinate[] kept = DouglasPeucker.simplify(path, tolerance);
        if (start() == end() && kept.length < 4) {
            return this;
        }
        double lost = 0;
        for (int k = 1; k < kept.length; k++) {
            lost += areaBeside(curve, kept[k - 1], kept[k], tolerance);
        }
        if (kept.length == 2 && Math.abs(lost) > Math.max(1, WORTH_BENDING * tolerance) * kept[0].distance(kept[1])) {
            kept = new Coordinate[] {kept[0], LineSegment.midPoint(kept[0], kept[1]), kept[1]};
        }
        double reach = 0;
        for (int k = 1; k < kept.length - 1; k++) {
            reach += kept[k - 1].distance(kept[k + 1]) / 2;
        }
        double offset = reach == 0 ? 0 : Math.max(-FURTHEST * tolerance, Math.min(lost / reach, FURTHEST * tolerance));
        long[] moved = new long[kept.length];
        moved[0] = start();
        moved[kept.length - 1] = end();
        for (int k = 1; k < kept.length - 1; k++) {
            double share = offset / Math.max(1, kept[k - 1].distance(kept[k + 1]));
            moved[k] = curve.plane()
                    .lattice()
                    .nearest(
                            kept[k].x + share * (kept[k + 1].y - kept[k - 1].y),
                            kept[k].y - share * (kept[k + 1].x - kept[k - 1].x));
        }
        return new Border(left, right, moved);
    }

    /** The area between a chord and the true border on its right, by Gauss's rule. */
    private static double areaBeside(Bisector curve, Coordinate from, Coordinate to, double tolerance) {
        double sum = 0;
        for (double node : GAUSS_NODES) {
            double offset = curve.offset(from, to, node, FURTHEST * tolerance);
            sum += Double.isNaN(offset) ? 0 : offset;
        }
        return sum / GAUSS_NODES.length * from.distance(to);
    }
}

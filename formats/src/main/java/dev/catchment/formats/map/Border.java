package dev.catchment.formats.map;

import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * A path on the lattice with one cell on its left and another on its right.
 *
 * @param points at least two, as {@link Lattice#nearest} packs them
 */
record Border(int left, int right, long[] points) {
    private static final int NO_CELL = -1;
    /** A chord is bent to keep its area if that moves it by more than this share of the tolerance. */
    private static final double WORTH_BENDING = 0.005;
    /** No point is moved by more than this many tolerances. */
    private static final double FURTHEST = 4;

    private static final double[] GAUSS_NODES = {0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6};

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
        Coordinate[] path = coordinates();
        double sum = 0;
        for (int k = 1; k < path.length; k++) {
            sum += ((path[k - 1].x + path[k].x) / 2 - origin) * (path[k].y - path[k - 1].y);
        }
        return sum;
    }

    /**
     * The border with fewer points, the same ends, and on each side the area that the true border leaves. Douglas and
     * Peucker's chords all cut inside a curve, so the points that remain are then moved along their normals.
     */
    Border simplified(double tolerance, Plane plane) {
        Coordinate[] kept = DouglasPeuckerSimplifier.simplify(Faces.GEOMETRY.createLineString(coordinates()), tolerance)
                .getCoordinates();
        if (!separates() || (start() == end() && kept.length < 4)) {
            return this;
        }
        double lost = 0;
        for (int k = 1; k < kept.length; k++) {
            lost += areaBeside(new LineSegment(kept[k - 1], kept[k]), tolerance, plane);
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
            moved[k] = plane.lattice()
                    .nearest(
                            kept[k].x + share * (kept[k + 1].y - kept[k - 1].y),
                            kept[k].y - share * (kept[k + 1].x - kept[k - 1].x));
        }
        return new Border(left, right, moved);
    }

    /** The area between a chord and the true border on its right: Gauss's rule over a Newton step along the normal. */
    private double areaBeside(LineSegment chord, double tolerance, Plane plane) {
        double step = Math.max(1, tolerance / 4);
        double sum = 0;
        for (double node : GAUSS_NODES) {
            double onLeft = plane.lead(left, right, chord.pointAlongOffset(node, step));
            double onRight = plane.lead(left, right, chord.pointAlongOffset(node, -step));
            double distance = 2 * step * plane.lead(left, right, chord.pointAlong(node)) / (onLeft - onRight);
            // A longer step, or none, comes of a crease or of rounding, and says nothing of where the border is.
            sum += Math.abs(distance) <= FURTHEST * tolerance ? distance : 0;
        }
        return sum / GAUSS_NODES.length * chord.getLength();
    }
}

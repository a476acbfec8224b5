package dev.catchment.formats.map;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Connects the borders that enter a tile. An <em>ear</em> is a cell's stretch of the rim, between two crossings. Either
 * one border joins the two, or their borders meet at a junction, from which a third goes on. Ears are clipped until
 * none is left, and each border is checked against the excesses first.
 */
final class EarClipping {
    /** Each border is checked against every cell, so a tile with more is cheaper to split. */
    private static final int MOST_CELLS = 48;
    /** With more junctions than this in a tile, most searches for one would fail. */
    private static final int MOST_JUNCTIONS = 2;
    /** A chord of fewer steps than this is as good as the lattice allows. */
    private static final double SHORTEST_CHORD = 2;
    /** A border that sags by more than this share of its chord is too bent to be known from three points. */
    private static final double GREATEST_SAG = 0.25;
    /** Newton's method takes central differences over this share of the tile. */
    private static final double DIFFERENCE = 1e-3;

    private static final int MOST_ITERATIONS = 12;

    private final Plane plane;
    private final int[] cells;
    private final Envelope room;
    private final List<Crossing> open;
    private final List<Arc> arcs = new ArrayList<>();

    /** A piece of border, by a few points on it. */
    record Arc(int left, int right, List<Coordinate> points) {}

    private EarClipping(Plane plane, Tile tile, List<Crossing> crossings) {
        this.plane = plane;
        cells = tile.cells();
        room = tile.box().copy();
        room.expandBy(1);
        open = new ArrayList<>(crossings);
    }

    /** The borders in a tile with the given crossings, or nothing if it must be split to tell. */
    static Optional<List<Arc>> connect(Plane plane, Tile tile, List<Crossing> crossings) {
        if (tile.cells().length > MOST_CELLS || unpaired(crossings) > MOST_JUNCTIONS + 2) {
            return Optional.empty();
        }
        EarClipping clipping = new EarClipping(plane, tile, crossings);
        for (int ear = 0, failures = 0; failures < clipping.open.size(); ear++) {
            ear %= clipping.open.size();
            if (clipping.clip(ear)) {
                failures = 0;
                ear = Math.max(-1, ear - 2);
            } else {
                failures++;
            }
        }
        return clipping.open.isEmpty() ? Optional.of(clipping.arcs) : Optional.empty();
    }

    /** How many crossings are left once those that mirror their neighbours have cancelled, as brackets do. */
    private static int unpaired(List<Crossing> crossings) {
        Deque<Crossing> left = new ArrayDeque<>();
        for (Crossing crossing : crossings) {
            if (!left.isEmpty() && left.getLast().mirrors(crossing)) {
                left.removeLast();
            } else {
                left.addLast(crossing);
            }
        }
        while (left.size() > 1 && left.getLast().mirrors(left.getFirst())) {
            left.removeLast();
            left.removeFirst();
        }
        return left.size();
    }

    private boolean clip(int ear) {
        int following = (ear + 1) % open.size();
        Crossing first = open.get(ear);
        Crossing second = open.get(following);
        if (first.mirrors(second)) {
            Arc arc = arc(first, second.at());
            if (arc != null) {
                arcs.add(arc);
                open.remove(Math.max(ear, following));
                open.remove(Math.min(ear, following));
            }
            return arc != null;
        }
        for (Crossing start : List.of(first, second)) {
            Coordinate junction = junction(first, second, start.at());
            Arc one = junction == null ? null : arc(first, junction);
            Arc other = junction == null || one == null ? null : arc(second, junction);
            if (junction != null && one != null && other != null) {
                arcs.addAll(List.of(one, other));
                open.set(ear, new Crossing(junction, first.left(), second.right()));
                open.remove(following);
                return true;
            }
        }
        return false;
    }

    /** The border from a crossing to another of its points, or null unless it plainly runs there with no third cell. */
    private @Nullable Arc arc(Crossing start, Coordinate to) {
        Coordinate from = start.at();
        if (from.distance(to) < SHORTEST_CHORD) {
            return new Arc(start.left(), start.right(), List.of(from, to));
        }
        Bisector bisector = new Bisector(plane, start.left(), start.right());
        // The two sides of a thin cell are one bisector, which heads in opposite directions on them.
        if (!bisector.headsAlong(from, from, to) || !bisector.headsAlong(to, from, to)) {
            return null;
        }
        Coordinate middle = bisector.besideMiddle(from, to, GREATEST_SAG);
        if (middle == null || !room.contains(middle)) {
            return null;
        }
        Arc arc = new Arc(start.left(), start.right(), List.of(from, middle, to));
        return isUnrivalled(arc) ? arc : null;
    }

    private boolean isUnrivalled(Arc arc) {
        if (cells.length <= 2) {
            return true;
        }
        double[][] leads = new double[3][];
        double noise = 0;
        for (int sample = 0; sample < leads.length; sample++) {
            Coordinate at = arc.points().get(sample);
            double left = plane.excess(arc.left(), at.x, at.y);
            double right = plane.excess(arc.right(), at.x, at.y);
            // The point is not exactly on the border, which blurs every comparison by as much.
            noise = Math.max(
                    noise,
                    Math.abs(left - right) + 2 * (plane.noise(arc.left(), left) + plane.noise(arc.right(), right)));
            leads[sample] = plane.excesses(cells, at.x, at.y);
            for (int k = 0; k < cells.length; k++) {
                leads[sample][k] -= Math.min(left, right);
            }
        }
        for (int k = 0; k < cells.length; k++) {
            boolean rival = cells[k] != arc.left() && cells[k] != arc.right();
            Samples lead = new Samples(leads[0][k], leads[1][k], leads[2][k], noise);
            if (rival && !lead.staysPositive() && !lead.risesFromZero()) {
                return false;
            }
        }
        return true;
    }

    /** Where two borders meet, by Newton's method, or null if that leaves the tile or does not settle. */
    private @Nullable Coordinate junction(Crossing first, Crossing second, Coordinate start) {
        Bisector f = new Bisector(plane, first.left(), first.right());
        Bisector g = new Bisector(plane, second.left(), second.right());
        double h = Math.max(1, DIFFERENCE * room.maxExtent());
        double x = start.x;
        double y = start.y;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double fx = f.lead(x + h, y) - f.lead(x - h, y);
            double fy = f.lead(x, y + h) - f.lead(x, y - h);
            double gx = g.lead(x + h, y) - g.lead(x - h, y);
            double gy = g.lead(x, y + h) - g.lead(x, y - h);
            double scale = 2 * h / (fx * gy - fy * gx);
            double atF = f.lead(x, y);
            double atG = g.lead(x, y);
            double dx = scale * (fy * atG - gy * atF);
            double dy = scale * (gx * atF - fx * atG);
            x += dx;
            y += dy;
            if (!(room.distance(new Envelope(x, x, y, y)) < room.maxExtent())) {
                return null;
            }
            if (Math.abs(dx) + Math.abs(dy) < 4 * Bisector.PRECISION) {
                return room.contains(x, y) ? new Coordinate(x, y) : null;
            }
        }
        return null;
    }
}

package dev.catchment.formats.map;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A rectangle on the lattice, and who owns its rim. Neighbouring tiles got their common side from one scan, so they
 * agree to the last bit on where borders cross it.
 *
 * @param cells those that may own part of it, ascending
 */
record Tile(Envelope box, int[] cells, Transect bottom, Transect right, Transect top, Transect left) {
    /** A little off the middle, where a symmetrical problem would have a border along the whole cut. */
    private static final double CUT = 0.4871;

    /** The tile that covers the domain. */
    static Tile whole(Plane plane) {
        double width = plane.lattice().steps(0);
        double height = plane.lattice().steps(1);
        int[] cells = plane.cells();
        return new Tile(
                new Envelope(0, width, 0, height),
                cells,
                LowerEnvelope.along(plane, 0, 0, 0, width, cells),
                LowerEnvelope.along(plane, 1, width, 0, height, cells),
                LowerEnvelope.along(plane, 0, height, 0, width, cells),
                LowerEnvelope.along(plane, 1, 0, 0, height, cells));
    }

    List<Tile> halves(Plane plane) {
        double minX = box.getMinX();
        double maxX = box.getMaxX();
        double minY = box.getMinY();
        double maxY = box.getMaxY();
        if (box.getWidth() >= box.getHeight()) {
            double x = minX + CUT * box.getWidth();
            Transect cut = LowerEnvelope.along(plane, 1, x, minY, maxY, cells);
            return List.of(
                    part(plane, new Envelope(minX, x, minY, maxY), bottom.before(x), cut, top.before(x), left),
                    part(plane, new Envelope(x, maxX, minY, maxY), bottom.after(x), right, top.after(x), cut));
        }
        double y = minY + CUT * box.getHeight();
        Transect cut = LowerEnvelope.along(plane, 0, y, minX, maxX, cells);
        return List.of(
                part(plane, new Envelope(minX, maxX, minY, y), bottom, right.before(y), cut, left.before(y)),
                part(plane, new Envelope(minX, maxX, y, maxY), cut, right.after(y), top, left.after(y)));
    }

    private Tile part(Plane plane, Envelope part, Transect... sides) {
        return new Tile(part, plane.candidates(part, cells), sides[0], sides[1], sides[2], sides[3]);
    }

    /** Where the rim's owner changes, anticlockwise. That includes a corner on which two scans disagree. */
    List<Crossing> crossings() {
        List<Crossing> crossings = new ArrayList<>();
        Transect[] sides = {bottom, right, top, left};
        double[] xs = {box.getMinX(), box.getMaxX(), box.getMaxX(), box.getMinX()};
        double[] ys = {box.getMinY(), box.getMinY(), box.getMaxY(), box.getMaxY()};
        int owner = left.owners()[0];
        for (int side = 0; side < sides.length; side++) {
            double[] changes = sides[side].changes();
            boolean ascending = side < 2;
            for (int k = 0; k <= changes.length; k++) {
                int next = sides[side].owners()[ascending ? k : changes.length - k];
                if (next != owner) {
                    Coordinate at = new Coordinate(xs[side], ys[side]);
                    if (k > 0) {
                        at.setOrdinate(side % 2, changes[ascending ? k - 1 : changes.length - k]);
                    }
                    crossings.add(new Crossing(at, owner, next));
                    owner = next;
                }
            }
        }
        return crossings;
    }
}

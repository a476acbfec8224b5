package dev.catchment.formats.map;

import org.locationtech.jts.geom.Coordinate;

/**
 * A small area round a point of demand that is drawn as part of the point's cell, whatever the shifts say of it.
 *
 * @param area the cell's place in the result, or one past the last for unserved ground
 * @param ring its closed outline, on the {@link Lattice}
 */
@SuppressWarnings("ArrayRecordComponent")
record Patch(int area, Coordinate[] ring) {
    private static final int SIDES = 8;

    /** An octagon round a lattice point, flattened against any side of the domain that it would pass. */
    static Patch around(long centre, double radius, int area, Lattice lattice) {
        Coordinate[] ring = new Coordinate[SIDES + 1];
        for (int corner = 0; corner <= SIDES; corner++) {
            double angle = 2 * Math.PI * (corner % SIDES + 0.5) / SIDES;
            ring[corner] = Lattice.coordinate(lattice.nearest(
                    Lattice.x(centre) + radius * StrictMath.cos(angle),
                    Lattice.y(centre) + radius * StrictMath.sin(angle)));
        }
        return new Patch(area, ring);
    }
}

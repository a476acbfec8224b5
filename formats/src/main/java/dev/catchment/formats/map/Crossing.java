package dev.catchment.formats.map;

import org.locationtech.jts.geom.Coordinate;

/** A point at which a border enters a tile, or what is left of one, with the cells on either hand. */
record Crossing(Coordinate at, int left, int right) {
    /** Whether the border that enters here could leave there. */
    boolean mirrors(Crossing other) {
        return left == other.right && right == other.left;
    }
}

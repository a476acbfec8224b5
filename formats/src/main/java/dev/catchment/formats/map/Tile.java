package dev.catchment.formats.map;

import java.util.List;

/**
 * A rectangle on the axes of a {@link Plane}.
 *
 * @param cells those that may own part of it, ascending
 */
record Tile(double minU, double minV, double maxU, double maxV, int[] cells) {
    double min(int axis) {
        return axis == 0 ? minU : minV;
    }

    double max(int axis) {
        return axis == 0 ? maxU : maxV;
    }

    double middle(int axis) {
        return (min(axis) + max(axis)) / 2;
    }

    Tile with(int[] fewer) {
        return new Tile(minU, minV, maxU, maxV, fewer);
    }

    List<Tile> split(int axis, double at) {
        return axis == 0
                ? List.of(new Tile(minU, minV, at, maxV, cells), new Tile(at, minV, maxU, maxV, cells))
                : List.of(new Tile(minU, minV, maxU, at, cells), new Tile(minU, at, maxU, maxV, cells));
    }
}

package dev.catchment.formats.map;

import dev.catchment.formats.map.EarClipping.Arc;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.locationtech.jts.geom.Coordinate;

/**
 * Finds which borders there are, and a few points on each. Tiles are halved, largest first, until the borders that cross
 * their rims can be connected. A tile need not be as small as the cells in it are thin.
 */
final class Tracer {
    /** A contested tile is split until it is this share of the domain, so that scans meet stray pieces of cells. */
    private static final double LARGEST_TILE = 1.0 / 32;
    /** In a tile of fewer steps than this, all borders may as well meet at the centre. */
    private static final double SMALLEST_TILE = 4;
    /** Several times the splits that ordinary cells need. It bounds the work where rounding blurs a whole border. */
    private static final long SPLITS_PER_CELL = 200;

    private static final long LEAST_SPLITS = 200_000;

    private Tracer() {}

    static List<Border> trace(Plane plane) {
        Segments segments = new Segments(plane.lattice());
        long splitsLeft = LEAST_SPLITS + SPLITS_PER_CELL * plane.areas();
        Queue<Tile> tiles = new ArrayDeque<>(List.of(Tile.whole(plane)));
        while (!tiles.isEmpty()) {
            Partition.checkInterrupt();
            Tile tile = tiles.remove();
            List<Crossing> crossings = tile.crossings();
            if (crossings.isEmpty() && tile.cells().length == 1) {
                continue;
            }
            double side = tile.box().maxExtent();
            Optional<List<Arc>> arcs =
                    side > LARGEST_TILE * plane.lattice().longestSide() || hasIsland(plane, tile, crossings)
                            ? Optional.empty()
                            : EarClipping.connect(plane, tile, crossings);
            if (arcs.isEmpty() && side >= SMALLEST_TILE && splitsLeft-- > 0) {
                tiles.addAll(tile.halves(plane));
            } else {
                arcs.orElseGet(() -> star(tile, crossings)).forEach(segments::add);
            }
        }
        return segments.joined();
    }

    /** Whether a cell that is not on the rim owns one of its landmarks inside. */
    private static boolean hasIsland(Plane plane, Tile tile, List<Crossing> crossings) {
        for (int cell : tile.cells()) {
            for (Coordinate landmark : plane.landmarks(cell)) {
                if (tile.box().contains(landmark)
                        && cell != tile.left().owners()[0]
                        && crossings.stream().noneMatch(crossing -> crossing.left() == cell)
                        && plane.owner(landmark, tile.cells()) == cell) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Arc> star(Tile tile, List<Crossing> crossings) {
        Coordinate centre = tile.box().centre();
        return crossings.stream()
                .map(crossing -> new Arc(crossing.left(), crossing.right(), List.of(crossing.at(), centre)))
                .toList();
    }
}

package dev.catchment.formats.result;

import dev.catchment.formats.crs.Wrapping;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Locator;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Finds the cells of a list of points from a result's files alone, and agrees with its assignments. A pinned point comes
 * first, then the territory of whole regions that holds the point, and then the shifts. It is safe in several threads.
 */
public final class CellFinder {
    /**
     * A position within this share of the domain's longest side of a pinned one is that point. It covers the rounding of
     * another program's projection or centroid, and of a periodic image.
     */
    private static final double SAME_PLACE = 1e-9;

    private final Result result;
    private final Locator locator;
    private final PinnedPoints pins;
    private final @Nullable Territories regions;
    private final double tolerance;
    private final Map<String, Integer> cellOfId = new HashMap<>();
    private final Int2IntMap pinOfPlace = new Int2IntOpenHashMap();
    private final STRtree pinnedCentroids = new STRtree();

    /**
     * Indexes a result.
     *
     * @param drawn the cells as they were written with the result, if those are at hand
     */
    public CellFinder(Result result, @Nullable Territories drawn) {
        this.result = result;
        locator = result.locator();
        pins = result.pinned();
        regions = result.whole() != null && drawn != null && !drawn.areOverPoints() ? drawn : null;
        Box domain = result.domain();
        tolerance = SAME_PLACE
                * IntStream.range(0, domain.dimension())
                        .mapToDouble(domain::width)
                        .max()
                        .orElseThrow();
        result.cells().forEach(cell -> cellOfId.put(cell.id(), cellOfId.size()));
        for (int pin = 0; pin < pins.size(); pin++) {
            pinOfPlace.put(pins.points()[pin], pin);
            if (regions != null) {
                pinnedCentroids.insert(around(pins.position(pin)), pin);
            }
        }
        pinnedCentroids.build();
    }

    /**
     * The place of a point's cell in the result, or {@link Assignments#UNSERVED}.
     *
     * @param row the point's place in its list, from 0, which tells apart the problem's own points at one position
     */
    public int find(Point point, int row) {
        // The locator refuses what is no point of this result, so it is asked first.
        int located = locate(point);
        Point inside = wrapped(point);
        if (pinOfPlace.containsKey(row) && isAt(inside, pinOfPlace.get(row))) {
            return pins.cells()[pinOfPlace.get(row)];
        } else if (regions == null) {
            return inside.equals(point) ? located : locate(inside);
        }
        IntStream.Builder near = IntStream.builder();
        pinnedCentroids.query(
                new Envelope(inside.get(0), inside.get(0), inside.get(1), inside.get(1)),
                pin -> near.add((Integer) pin));
        OptionalInt heaviest = near.build().min();
        return heaviest.isPresent()
                ? pins.cells()[heaviest.getAsInt()]
                : regions.at(inside).orElse(regions.leaveUnserved(inside) ? Assignments.UNSERVED : located);
    }

    /** A point's image in a periodic domain. One on the domain's far side stays there, as the problem's own points do. */
    Point wrapped(Point point) {
        return isOutside(point) ? Wrapping.into(result.domain(), result.periodic(), point) : point;
    }

    boolean isOutside(Point point) {
        Box domain = result.domain();
        return IntStream.range(0, domain.dimension())
                .anyMatch(axis -> point.get(axis) < domain.min().get(axis)
                        || point.get(axis) > domain.max().get(axis));
    }

    /** The cell by the shifts, or that of a point that is pinned at exactly this position. */
    int locate(Point point) {
        return locator.find(point).map(Cell::id).map(cellOfId::get).orElse(Assignments.UNSERVED);
    }

    private boolean isAt(Point point, int pin) {
        Point pinned = pins.position(pin);
        return IntStream.range(0, point.dimension())
                .allMatch(axis -> Math.abs(point.get(axis) - pinned.get(axis)) <= tolerance);
    }

    private Envelope around(Point point) {
        double x = point.get(0);
        double y = point.get(1);
        return new Envelope(x - tolerance, x + tolerance, y - tolerance, y + tolerance);
    }
}

package dev.catchment.formats.map;

import dev.catchment.formats.text.Words;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Box;
import dev.catchment.solver.Points;
import dev.catchment.solver.Warning;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Draws cells so that each point of demand lies in the one that gets most of it. The cells are first drawn from the
 * shifts. A point that then lies in another cell, or on a border, gets a {@link Patch} that holds no other point.
 */
final class Patchwork {
    /** A patch takes about 500 bytes of GeoJSON, and more than this many would hide the cells. */
    static final int MOST_PATCHES = 20_000;
    /** As a share of the domain's longest side. On a picture, it makes a patch twice as wide as its dot. */
    private static final double GREATEST_RADIUS = 0.007;
    /** As a share of the way to the nearest point. It is less than half, so that patches never touch. */
    private static final double RADIUS = 0.45;
    /** In steps of the lattice. Rounding would crush a smaller patch. */
    private static final double LEAST_RADIUS = 3;
    /** A point within this share of the domain's side of a border could cross it when the cells are projected. */
    private static final double MARGIN = 1e-6;

    private final Box domain;
    private final Lattice lattice;
    private final DoubleBuffer coordinates;
    private final DoubleBuffer masses;
    /** Per point, the area that it belongs in. */
    private final int[] areaOf;
    /** Per point, the nearest lattice point. */
    private final long[] places;

    /** The unserved ground is the area after the cells. */
    Patchwork(Points points, Assignments rows, Box domain, int cells) {
        this.domain = domain;
        lattice = new Lattice(domain);
        coordinates = points.coordinates();
        masses = points.masses();
        areaOf = new int[points.size()];
        Dots.mainRows(rows)
                .forEach(row -> areaOf[rows.points()[row]] =
                        rows.cells()[row] == Assignments.UNSERVED ? cells : rows.cells()[row]);
        places = new long[points.size()];
        Arrays.setAll(places, point -> lattice.nearest(inSteps(position(point))));
    }

    /**
     * The partition, with a warning if some points are still outside their cells.
     *
     * @param drawing gives the areas with some patches
     */
    Partition draw(Function<List<Patch>, List<Geometry>> drawing) {
        List<Geometry> areas = drawing.apply(List.of());
        int[] doubtful = heaviestAtTheirPlaces(outside(areas).or(nearBorder(areas)));
        boolean tooMany = doubtful.length > MOST_PATCHES;
        if (doubtful.length > 0 && !tooMany) {
            areas = drawing.apply(patches(doubtful));
        }
        int[] misplaced = Arrays.stream(doubtful).filter(outside(areas)).toArray();
        return Partition.flat(areas, misplaced.length == 0 ? List.of() : List.of(warning(misplaced, tooMany)));
    }

    /** The points that pass a test, of those that are the heaviest at their place. One place can be in one cell only. */
    private int[] heaviestAtTheirPlaces(IntPredicate test) {
        int[] found = IntStream.range(0, places.length).filter(test).toArray();
        Long2IntMap heaviest = new Long2IntOpenHashMap();
        Arrays.stream(found).forEach(point -> heaviest.put(places[point], -1));
        for (int point = 0; point < places.length; point++) {
            if (heaviest.containsKey(places[point])) {
                int best = heaviest.get(places[point]);
                heaviest.put(places[point], best < 0 || masses.get(point) > masses.get(best) ? point : best);
            }
        }
        return Arrays.stream(found)
                .filter(point -> heaviest.get(places[point]) == point)
                .toArray();
    }

    private IntPredicate outside(List<Geometry> areas) {
        List<IndexedPointInAreaLocator> locators =
                areas.stream().map(IndexedPointInAreaLocator::new).toList();
        return point -> {
            Partition.checkInterrupt();
            return locators.get(areaOf[point]).locate(position(point)) == Location.EXTERIOR;
        };
    }

    private IntPredicate nearBorder(List<Geometry> areas) {
        double margin = Math.max(LEAST_RADIUS, MARGIN * lattice.longestSide());
        STRtree edges = new STRtree();
        for (Geometry area : areas) {
            for (Coordinate[] ring : Rings.of(area)) {
                for (int k = 1; k < ring.length; k++) {
                    // Two cells have each border, in opposite directions, and one of those is enough.
                    if (ring[k - 1].compareTo(ring[k]) < 0 && !isOnRim(ring[k - 1], ring[k])) {
                        LineSegment edge = new LineSegment(inSteps(ring[k - 1]), inSteps(ring[k]));
                        Envelope near = new Envelope(edge.p0, edge.p1);
                        near.expandBy(margin);
                        edges.insert(near, edge);
                    }
                }
            }
        }
        return point -> {
            Coordinate at = Lattice.coordinate(places[point]);
            List<?> near = edges.query(new Envelope(at));
            return near.stream().anyMatch(edge -> ((LineSegment) edge).distance(at) <= margin);
        };
    }

    /** The outermost points lie on the sides of the domain, which are no borders. */
    private boolean isOnRim(Coordinate from, Coordinate to) {
        return IntStream.range(0, 2).anyMatch(axis -> {
            double at = from.getOrdinate(axis);
            return at == to.getOrdinate(axis)
                    && (at == domain.min().get(axis) || at == domain.max().get(axis));
        });
    }

    private List<Patch> patches(int[] points) {
        Clearance clearance = new Clearance(places);
        double enough = GREATEST_RADIUS * lattice.longestSide() / RADIUS;
        List<Patch> patches = new ArrayList<>();
        for (int point : points) {
            double radius = RADIUS * clearance.around(places[point], enough);
            if (radius >= LEAST_RADIUS) {
                patches.add(Patch.around(places[point], radius, areaOf[point], lattice));
            }
        }
        return patches;
    }

    private Coordinate position(int point) {
        return new Coordinate(coordinates.get(2 * point), coordinates.get(2 * point + 1));
    }

    private Coordinate inSteps(Coordinate position) {
        return new Coordinate(lattice.toSteps(0, position.x), lattice.toSteps(1, position.y));
    }

    private static Warning warning(int[] misplaced, boolean tooMany) {
        return new Warning(
                "drawing",
                "On the map, "
                        + (misplaced.length == 1
                                ? "1 point lies outside the cell that it goes to: point "
                                : Words.count(misplaced.length)
                                        + " points lie outside the cells that they go to, such as point ")
                        + (misplaced[0] + 1) + ". "
                        + (tooMany
                                ? "More than " + Words.count(MOST_PATCHES) + " points would need patches of their own."
                                : "Points so close together cannot be drawn apart.")
                        + " Take who goes where from assignments.csv, and not from the polygons.");
    }
}

package dev.catchment.formats.map;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;

/** Collects short pieces of border in any order, and joins them end to end. */
final class Segments {
    private final Lattice lattice;
    /** For each pair of cells, the start and end of each segment in turn. */
    private final Long2ObjectMap<LongArrayList> byPair = new Long2ObjectOpenHashMap<>();

    Segments(Lattice lattice) {
        this.lattice = lattice;
    }

    /** Adds the part of a segment's span that lies in the domain. */
    void add(int left, int right, double[] from, double[] to, Span span) {
        for (int axis = 0; axis < 2; axis++) {
            span.keepPositive(from[axis], to[axis]);
            span.keepPositive(lattice.steps(axis) - from[axis], lattice.steps(axis) - to[axis]);
        }
        long start = lattice.nearest(span.first(from[0], to[0]), span.first(from[1], to[1]));
        long end = lattice.nearest(span.last(from[0], to[0]), span.last(from[1], to[1]));
        if (!span.isEmpty() && start != end) {
            LongArrayList ends = byPair.computeIfAbsent(((long) left << 32) | right, unused -> new LongArrayList(4));
            ends.add(start);
            ends.add(end);
        }
    }

    /** The borders, with bridges over any gaps that rounding left between them. */
    List<Border> joined() {
        List<Border> borders = new ArrayList<>();
        long[] pairs = byPair.keySet().toLongArray();
        Arrays.sort(pairs);
        for (long pair : pairs) {
            Chains chains = new Chains(byPair.remove(pair));
            chains.all().forEach(points -> borders.add(new Border((int) (pair >> 32), (int) pair, points)));
        }
        borders.addAll(bridges(borders));
        return borders;
    }

    /**
     * Round a cell, every border that arrives at a point must be followed by one that leaves it, or by the frame. Where
     * three borders meet, rounding can put their ends a step apart, and two cells would run into one through the gap.
     */
    private List<Border> bridges(List<Border> borders) {
        Map<Integer, Long2IntOpenHashMap> surplus = new TreeMap<>();
        for (Border border : borders) {
            Long2IntOpenHashMap left = surplus.computeIfAbsent(border.left(), unused -> new Long2IntOpenHashMap(8));
            Long2IntOpenHashMap right = surplus.computeIfAbsent(border.right(), unused -> new Long2IntOpenHashMap(8));
            left.addTo(border.end(), 1);
            left.addTo(border.start(), -1);
            right.addTo(border.start(), 1);
            right.addTo(border.end(), -1);
        }
        List<Border> bridges = new ArrayList<>();
        for (Long2IntOpenHashMap arrivals : surplus.values()) {
            for (long point : arrivals.keySet().toLongArray()) {
                while (arrivals.get(point) != 0 && !lattice.onFrame(point)) {
                    int sign = Integer.signum(arrivals.get(point));
                    long partner = nearestOpposite(arrivals, point, sign);
                    bridges.add(Border.bridge(point, partner));
                    arrivals.addTo(point, -sign);
                    arrivals.addTo(partner, sign);
                }
            }
        }
        return bridges;
    }

    /** There is always one, since a cell's arrivals and departures sum to zero. */
    private static long nearestOpposite(Long2IntMap arrivals, long point, int sign) {
        Coordinate here = Lattice.coordinate(point);
        return arrivals.keySet()
                .longStream()
                .filter(other -> arrivals.get(other) * sign < 0)
                .boxed()
                .min(Comparator.comparingDouble(other -> here.distance(Lattice.coordinate(other))))
                .orElseThrow();
    }

    /** The segments between one pair of cells. */
    private static final class Chains {
        private static final int NONE = -1;

        private final LongArrayList ends;
        /** The unused segments that leave each point, as linked lists. */
        private final Long2IntOpenHashMap firstLeaving;

        private final int[] nextLeaving;
        private final Long2IntOpenHashMap surplus;

        Chains(LongArrayList ends) {
            this.ends = ends;
            nextLeaving = new int[ends.size() / 2];
            firstLeaving = new Long2IntOpenHashMap(nextLeaving.length);
            firstLeaving.defaultReturnValue(NONE);
            surplus = new Long2IntOpenHashMap(nextLeaving.length + 1);
            for (int segment = 0; segment < nextLeaving.length; segment++) {
                nextLeaving[segment] = firstLeaving.put(ends.getLong(2 * segment), segment);
                surplus.addTo(ends.getLong(2 * segment), 1);
                surplus.addTo(ends.getLong(2 * segment + 1), -1);
            }
        }

        /** The open paths, each from its true start, and then the loops. */
        List<long[]> all() {
            List<long[]> paths = new ArrayList<>();
            for (boolean open : new boolean[] {true, false}) {
                for (int segment = 0; segment < nextLeaving.length; segment++) {
                    long start = ends.getLong(2 * segment);
                    if (firstLeaving.get(start) != NONE && (!open || surplus.addTo(start, -1) > 0)) {
                        paths.add(follow(start));
                    }
                }
            }
            return paths;
        }

        private long[] follow(long start) {
            LongArrayList path = LongArrayList.of(start);
            long point = start;
            for (int segment = firstLeaving.get(point); segment != NONE; segment = firstLeaving.get(point)) {
                firstLeaving.put(point, nextLeaving[segment]);
                point = ends.getLong(2 * segment + 1);
                path.add(point);
            }
            return path.toLongArray();
        }
    }
}

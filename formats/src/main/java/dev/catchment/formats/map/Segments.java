package dev.catchment.formats.map;

import dev.catchment.formats.map.EarClipping.Arc;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects short pieces of border in any order, and joins them end to end. */
final class Segments {
    private final Lattice lattice;
    /** For each pair of cells, the start and end of each segment in turn. */
    private final Long2ObjectMap<LongArrayList> byPair = new Long2ObjectOpenHashMap<>();

    Segments(Lattice lattice) {
        this.lattice = lattice;
    }

    void add(Arc arc) {
        boolean forward = arc.left() < arc.right();
        long pair = ((long) Math.min(arc.left(), arc.right()) << 32) | Math.max(arc.left(), arc.right());
        for (int k = 1; k < arc.points().size(); k++) {
            long start = lattice.nearest(arc.points().get(forward ? k - 1 : k));
            long end = lattice.nearest(arc.points().get(forward ? k : k - 1));
            if (start != end) {
                LongArrayList ends = byPair.computeIfAbsent(pair, unused -> new LongArrayList(4));
                ends.add(start);
                ends.add(end);
            }
        }
    }

    List<Border> joined() {
        List<Border> borders = new ArrayList<>();
        long[] pairs = byPair.keySet().toLongArray();
        Arrays.sort(pairs);
        for (long pair : pairs) {
            Chains chains = new Chains(byPair.remove(pair));
            chains.all().forEach(points -> borders.add(new Border((int) (pair >> 32), (int) pair, points)));
        }
        return borders;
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

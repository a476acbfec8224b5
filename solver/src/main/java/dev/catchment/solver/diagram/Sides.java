package dev.catchment.solver.diagram;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * The rivals that bound a cell, in rising order. Each has a <em>signature</em>: a hash of the other rivals at which
 * their border ends. Two cells that give their border the same signature have the same border.
 */
public record Sides(int[] rivals, int[] signatures) {
    /** A rival's place in the list, or a negative number. */
    int find(int rival) {
        return Arrays.binarySearch(rivals, rival);
    }

    /** Whether another cell's list has this cell, with the border that is at a place in this list. */
    boolean agrees(int place, int cell, Sides other) {
        int back = other.find(cell);
        return back >= 0 && other.signatures[back] == signatures[place];
    }

    /** Collects the sides of one cell after another. */
    public static final class Builder {
        /** Each entry is a rival, and below it a part of its signature. */
        private final LongArrayList entries = new LongArrayList();

        /**
         * Adds a border in two dimensions, which runs from one rival's to another's. The rival sees it the other way.
         */
        void addEdge(int cell, int rival, int before, int after) {
            add(rival, cell < rival ? hash(hash(before) + after) : hash(hash(after) + before));
        }

        /** Adds one edge of a border in three dimensions, by the rival beyond it. */
        void addRim(int rival, int beyond) {
            add(rival, hash(beyond));
        }

        /** Adds to a rival's signature. Walls are not listed. */
        void add(int rival, int part) {
            if (rival == PricedSites.NONE) {
                return;
            }
            boolean same = !entries.isEmpty() && entries.topLong() >> Integer.SIZE == rival;
            int sum = same ? part + (int) entries.popLong() : part;
            entries.add((long) rival << Integer.SIZE | Integer.toUnsignedLong(sum));
        }

        private static int hash(int rival) {
            return HashCommon.murmurHash3(rival + 2);
        }

        /** The sides that were added since the last call. */
        Sides build() {
            long[] sorted = entries.elements();
            int count = entries.size();
            LongArrays.quickSort(sorted, 0, count);
            // Adding them again, in place, merges the entries of a rival.
            entries.clear();
            for (int i = 0; i < count; i++) {
                add((int) (sorted[i] >> Integer.SIZE), (int) sorted[i]);
            }
            Sides sides = new Sides(new int[entries.size()], new int[entries.size()]);
            for (int i = 0; i < entries.size(); i++) {
                sides.rivals[i] = (int) (sorted[i] >> Integer.SIZE);
                sides.signatures[i] = (int) sorted[i];
            }
            entries.clear();
            return sides;
        }
    }
}

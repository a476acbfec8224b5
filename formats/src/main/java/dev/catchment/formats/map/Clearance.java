package dev.catchment.formats.map;

import java.util.Arrays;

/**
 * Says how much room each of many lattice points has round it. The points are sorted in Z-order (Morton order), in which
 * every square of a quadtree is one range, so that a binary search tells whether the square holds any.
 */
final class Clearance {
    private final long[] sorted;

    /** Indexes some points, as {@link Lattice#nearest} gives them. */
    Clearance(long[] points) {
        sorted = Arrays.stream(points)
                .map(point -> zOrder(Lattice.x(point), Lattice.y(point)))
                .sorted()
                .toArray();
    }

    /** A distance in steps within which a point has no neighbour, up to a limit. Points at its own position are none. */
    double around(long point, double most) {
        int level = Long.SIZE - Long.numberOfLeadingZeros((long) most);
        while (level >= 0 && hasNeighbour(Lattice.x(point), Lattice.y(point), level)) {
            level--;
        }
        return Math.min(most, Math.scalb(1.0, level));
    }

    /** Whether another point is in the nine squares round one, whose side is 2 to the power of the level. */
    private boolean hasNeighbour(long x, long y, int level) {
        long own = zOrder(x, y);
        int others = firstFrom(own) - firstFrom(own + 1);
        for (long column = Math.max(0, (x >> level) - 1); column <= (x >> level) + 1; column++) {
            for (long row = Math.max(0, (y >> level) - 1); row <= (y >> level) + 1; row++) {
                if (Math.max(column, row) << level <= Integer.MAX_VALUE) {
                    long first = zOrder(column << level, row << level);
                    others += firstFrom(first + (1L << (2 * level))) - firstFrom(first);
                }
            }
        }
        return others > 0;
    }

    /** The place of the first point whose key is not below this. Arrays.binarySearch finds any of several equal ones. */
    private int firstFrom(long key) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static long zOrder(long x, long y) {
        return (spread(x) << 1) | spread(y);
    }

    /** Puts a zero before each of 32 bits. */
    private static long spread(long bits) {
        long wide = (bits | (bits << 16)) & 0x0000ffff0000ffffL;
        wide = (wide | (wide << 8)) & 0x00ff00ff00ff00ffL;
        wide = (wide | (wide << 4)) & 0x0f0f0f0f0f0f0f0fL;
        wide = (wide | (wide << 2)) & 0x3333333333333333L;
        return (wide | (wide << 1)) & 0x5555555555555555L;
    }
}

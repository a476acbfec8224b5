package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Extent;
import java.util.Arrays;
import java.util.List;

/** Bounds a density in the plane over any box, in constant time. It keeps the greatest values on ever coarser grids. */
public final class Peaks {
    /** The finest grid has two to this power of squares along each axis. */
    private static final int BITS = 7;

    private final double[] scales = new double[2];
    private final int bits;
    private final double[][] grids;

    Peaks(List<Rows> terms, double[] factors, Extent domain, boolean uniform) {
        bits = uniform ? 0 : BITS;
        int side = 1 << bits;
        Arrays.setAll(scales, axis -> side / domain.max[axis]);
        grids = new double[bits + 1][];
        grids[0] = new double[side * side];
        for (int term = 0; term < factors.length; term++) {
            double[] own = finest(terms.get(term));
            for (int square = 0; square < own.length; square++) {
                grids[0][square] += factors[term] * own[square];
            }
        }
        for (int level = 1; level <= bits; level++) {
            grids[level] = new double[grids[level - 1].length / 4];
            int finer = side >> (level - 1);
            for (int square = 0; square < finer * finer; square++) {
                int parent = square / finer / 2 * (finer / 2) + square % finer / 2;
                grids[level][parent] = Math.max(grids[level][parent], grids[level - 1][square]);
            }
        }
    }

    private double[] finest(Rows rows) {
        double[] peaks = new double[1 << (2 * bits)];
        int[] columns =
                Arrays.stream(rows.lines(0)).mapToInt(line -> square(0, line)).toArray();
        double[] lines = rows.lines(1);
        for (int row = 0; row + 1 < lines.length; row++) {
            for (int y = square(1, lines[row]); y <= square(1, lines[row + 1]); y++) {
                for (int column = 0; column + 1 < columns.length; column++) {
                    double peak = rows.peak(column, row);
                    for (int at = (y << bits) + columns[column]; at <= (y << bits) + columns[column + 1]; at++) {
                        peaks[at] = peak > peaks[at] ? peak : peaks[at];
                    }
                }
            }
        }
        return peaks;
    }

    private int square(int axis, double coordinate) {
        return Math.max(0, Math.min((1 << bits) - 1, (int) (coordinate * scales[axis])));
    }

    /** A bound over the box that reaches so far from a point along each axis. */
    public double near(double x, double y, double reachX, double reachY) {
        int left = square(0, x - reachX);
        int right = square(0, x + reachX);
        int bottom = square(1, y - reachY);
        int top = square(1, y + reachY);
        // On this grid the box meets no more than two squares along each axis.
        int level = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, Math.max(right - left, top - bottom)) - 1);
        double[] grid = grids[level];
        int lower = bottom >> level << (bits - level);
        int upper = top >> level << (bits - level);
        return Math.max(
                Math.max(grid[lower + (left >> level)], grid[lower + (right >> level)]),
                Math.max(grid[upper + (left >> level)], grid[upper + (right >> level)]));
    }
}

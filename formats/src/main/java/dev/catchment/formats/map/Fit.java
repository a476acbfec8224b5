package dev.catchment.formats.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How well linear interpolation places the borders in a tile, and where to split the tile to do better.
 *
 * <p>A border is where the difference g of two cells' excesses is zero. From 3 × 3 samples, its error is the bend of
 * g (how far the samples are from a plane) over the slope of g.
 *
 * @param error the distance by which a border may be off, in steps of the lattice
 */
record Fit(Tile tile, double error, int axis, double at) {
    /** With more cells than this a tile is split unseen, since comparing them in pairs would cost more. */
    static final int CROWD = 6;
    /** Between the samples, g is taken to stay within this many bends of them. */
    private static final double MARGIN = 2;
    /** A side shorter than this many steps is not split. */
    private static final double SHORTEST = 2;

    static Fit of(Plane plane, Tile tile) {
        double[] sides = {plane.side(tile, 0), plane.side(tile, 1)};
        int longer = sides[0] >= sides[1] ? 0 : 1;
        if (sides[longer] < SHORTEST) {
            return halving(tile, 0, longer);
        }
        if (tile.cells().length > CROWD) {
            return halving(tile, sides[longer], longer);
        }
        for (int axis : new int[] {longer, 1 - longer}) {
            double crease = crease(plane, tile, axis);
            if (!Double.isNaN(crease)) {
                return new Fit(tile, sides[longer], axis, crease);
            }
        }
        Fit sampled = sampled(plane, tile, sides, longer);
        return sides[sampled.axis] < SHORTEST ? halving(tile, 0, longer) : sampled;
    }

    boolean crowded() {
        return tile.cells().length > CROWD;
    }

    private static Fit halving(Tile tile, double error, int axis) {
        return new Fit(tile, error, axis, tile.middle(axis));
    }

    /** The crease nearest the middle of a side, or NaN. Samples could miss the spike of a cell that lies along one. */
    private static double crease(Plane plane, Tile tile, int axis) {
        double best = Double.NaN;
        if (plane.creases() == Plane.Creases.NONE) {
            return best;
        }
        for (int cell : tile.cells()) {
            double at = plane.target(cell, axis);
            double across = plane.target(cell, 1 - axis);
            boolean reaches = plane.creases() == Plane.Creases.ALONG_AXES
                    || (across >= tile.min(1 - axis) && across <= tile.max(1 - axis));
            boolean nearer =
                    Double.isNaN(best) || Math.abs(at - tile.middle(axis)) < Math.abs(best - tile.middle(axis));
            if (reaches && nearer && at > tile.min(axis) && at < tile.max(axis)) {
                best = at;
            }
        }
        return best;
    }

    private static Fit sampled(Plane plane, Tile tile, double[] sides, int longer) {
        int[] cells = tile.cells();
        double[] us = {tile.minU(), tile.middle(0), tile.maxU()};
        double[] vs = {tile.minV(), tile.middle(1), tile.maxV()};
        double[][] samples = new double[9][];
        Arrays.setAll(samples, s -> plane.excesses(cells, us[s % 3], vs[s / 3]));

        boolean[] beaten = new boolean[cells.length];
        List<Difference> close = new ArrayList<>();
        for (int i = 0; i < cells.length; i++) {
            for (int j = i + 1; j < cells.length; j++) {
                Difference g = new Difference(samples, i, j);
                if (g.least > MARGIN * g.bend()) {
                    beaten[i] = true;
                } else if (g.greatest < -MARGIN * g.bend()) {
                    beaten[j] = true;
                } else {
                    close.add(g);
                }
            }
        }
        Fit worst = halving(tile, 0, longer);
        for (Difference g : close) {
            double noise = plane.noise(cells[g.i], samples[4][g.i]) + plane.noise(cells[g.j], samples[4][g.j]);
            if (!beaten[g.i] && !beaten[g.j] && g.bend() > noise) {
                double error = Math.min(g.bend() / g.slope(sides), sides[longer]);
                if (error > worst.error) {
                    worst = halving(tile, error, g.mostBentAxis(longer));
                }
            }
        }
        return worst;
    }

    /** The samples of one cell's excess minus another's. */
    private static final class Difference {
        private final int i;
        private final int j;
        private final double[] bend = new double[2];
        private final double[] rise = new double[2];
        private final double twist;
        private double least = Double.POSITIVE_INFINITY;
        private double greatest = Double.NEGATIVE_INFINITY;

        Difference(double[][] samples, int i, int j) {
            this.i = i;
            this.j = j;
            double[] g = new double[9];
            for (int s = 0; s < 9; s++) {
                g[s] = samples[s][i] - samples[s][j];
                least = Math.min(least, g[s]);
                greatest = Math.max(greatest, g[s]);
            }
            for (int line = 0; line < 3; line++) {
                measure(0, g[3 * line], g[3 * line + 1], g[3 * line + 2]);
                measure(1, g[line], g[line + 3], g[line + 6]);
            }
            // The error of the term uv halfway from the centre to a corner.
            twist = Math.abs(g[0] - g[2] - g[6] + g[8]) / 16;
        }

        private void measure(int axis, double first, double middle, double last) {
            bend[axis] = Math.max(bend[axis], Math.abs(middle - (first + last) / 2));
            rise[axis] += (last - first) / 3;
        }

        double bend() {
            return Math.max(Math.max(bend[0], bend[1]), twist);
        }

        double slope(double[] sides) {
            double alongU = rise[0] / sides[0];
            double alongV = rise[1] / sides[1];
            return Math.sqrt(alongU * alongU + alongV * alongV);
        }

        int mostBentAxis(int otherwise) {
            return bend[0] == bend() ? 0 : bend[1] == bend() ? 1 : otherwise;
        }
    }
}

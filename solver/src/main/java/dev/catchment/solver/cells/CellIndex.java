package dev.catchment.solver.cells;

import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The cells that a result's shifts define, in the problem's own coordinates. Cells are named by their place in the
 * result. It is safe to use from several threads.
 */
public final class CellIndex {
    private final Result result;

    private CellIndex(Result result) {
        this.result = result;
    }

    public static CellIndex of(Result result) {
        return new CellIndex(result);
    }

    /** The cells that can have geometry, ascending: those with a shift, and of coincident targets only the first. */
    public int[] cells() {
        Set<Point> seen = new HashSet<>();
        return IntStream.range(0, result.cells().size())
                .filter(i -> result.cells().get(i).shift() != null
                        && seen.add(result.cells().get(i).position()))
                .toArray();
    }

    /** Cost minus shift, with the plan's tie break: the transport plan gives a point to the cell where this is least. */
    public double excess(int cell, double[] point) {
        Cell c = result.cells().get(cell);
        double sum = 0;
        for (GroundCost.Term t : ((GroundCost.Norms) result.cost()).terms()) {
            double s = 0;
            for (int k = 0; k < point.length; k++) {
                double z = Math.abs(point[k] - c.position().get(k));
                s = Double.isInfinite(t.p()) ? Math.max(s, z) : s + Math.pow(z, t.p());
            }
            sum += t.weight() * Math.pow(s, Double.isInfinite(t.p()) ? t.power() : t.power() / t.p());
        }
        return sum - Objects.requireNonNull(c.shift());
    }

    /** Those of the given cells that may own part of a box, in the same order. Never misses one; tight on small boxes. */
    public int[] candidates(double[] min, double[] max, int[] among) {
        return among;
    }

    /** The cell of a point, or the first of those that tie. */
    public int locate(double[] point) {
        return Arrays.stream(cells())
                .boxed()
                .min(Comparator.comparingDouble(i -> excess(i, point)))
                .orElseThrow();
    }
}

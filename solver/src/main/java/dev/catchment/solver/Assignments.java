package dev.catchment.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Who goes where, over {@link Points}: a row for each point and each cell that gets some of it, in the points' order.
 * The columns are not copied, since they can be very long: leave them unchanged.
 *
 * @param points per row, the point's place in the density, from 0
 * @param cells per row, the cell's place in the result, from 0; or {@link #UNSERVED}
 * @param shares per row, the share of the point that goes there
 * @param costs per row, the ground cost of a unit of mass; for an unserved share, the reach, or 0 if there is none
 */
public record Assignments(int[] points, int[] cells, double[] shares, double[] costs) {
    /** The cell of a share that no target takes. */
    public static final int UNSERVED = -1;

    /** {@return the number of rows} */
    public int size() {
        return points.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Assignments rows
                && Arrays.equals(points, rows.points)
                && Arrays.equals(cells, rows.cells)
                && Arrays.equals(shares, rows.shares)
                && Arrays.equals(costs, rows.costs);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(points) + Arrays.hashCode(cells);
    }

    @Override
    public String toString() {
        return "Assignments[" + size() + "]";
    }
}

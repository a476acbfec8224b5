package dev.catchment.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The points of a problem that go to another cell than the shifts alone would give them: some that tie, and some that a
 * whole plan or a move's cost places. A {@link Locator} looks here first. If one point at a position is listed, all at
 * that position are, and the heaviest comes first. The columns are not copied: leave them unchanged.
 *
 * @param points per row, the point's place in the density, from 0
 * @param coordinates each row's coordinates in turn
 * @param cells per row, the place in the result of the cell that gets most of it; or {@link Assignments#UNSERVED}
 */
public record PinnedPoints(int[] points, double[] coordinates, int[] cells) {
    /** No point at all. */
    public static final PinnedPoints NONE = new PinnedPoints(new int[0], new double[0], new int[0]);

    /** {@return the number of rows} */
    public int size() {
        return points.length;
    }

    /**
     * {@return where a row's point is}
     *
     * @param row counted from 0
     */
    public Point position(int row) {
        int dimension = coordinates.length / points.length;
        return Point.of(Arrays.copyOfRange(coordinates, row * dimension, (row + 1) * dimension));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PinnedPoints pins
                && Arrays.equals(points, pins.points)
                && Arrays.equals(coordinates, pins.coordinates)
                && Arrays.equals(cells, pins.cells);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(points) + Arrays.hashCode(cells);
    }

    @Override
    public String toString() {
        return "PinnedPoints[" + size() + "]";
    }
}

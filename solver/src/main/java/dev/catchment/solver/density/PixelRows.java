package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Sums;
import java.util.Arrays;

/** The pixels of a raster that lie in its term's support, with running sums along each row. */
final class PixelRows implements Rows {
    /** A larger raster keeps only every 16th sum, which saves memory at the price of a few additions. */
    private static final int MANY_PIXELS = 1 << 22;

    private final RasterTerm raster;
    private final int[] first = new int[2];
    private final double[][] lines = new double[2][];
    private final int columns;

    /** The columns between two sums that are kept, as a power of two. */
    private final int gapBits;

    private final int sumsPerRow;
    private final double[] sums;

    PixelRows(RasterTerm raster) {
        this.raster = raster;
        for (int axis = 0; axis < 2; axis++) {
            double[] edges = raster.edges(axis);
            int from = raster.pixelAt(axis, raster.support.min[axis]);
            int to = raster.pixelAt(axis, Math.nextDown(raster.support.max[axis])) + 1;
            first[axis] = from;
            lines[axis] = Arrays.copyOfRange(edges, from, to + 1);
            lines[axis][0] = raster.support.min[axis];
            lines[axis][to - from] = raster.support.max[axis];
        }
        columns = lines[0].length - 1;
        int rows = lines[1].length - 1;
        gapBits = (long) columns * rows > MANY_PIXELS ? 4 : 0;
        sumsPerRow = (columns >> gapBits) + 1;
        sums = new double[sumsPerRow * rows];
        Sums sum = new Sums(1);
        for (int row = 0; row < rows; row++) {
            sum.clear();
            for (int column = 0; column < columns; column++) {
                sum.add(0, value(column, row) * (lines[0][column + 1] - lines[0][column]));
                if ((column + 1) % (1 << gapBits) == 0) {
                    sums[row * sumsPerRow + ((column + 1) >> gapBits)] = sum.get(0);
                }
            }
        }
    }

    private double value(int column, int row) {
        return raster.at(first[0] + column, first[1] + row);
    }

    @Override
    public double[] lines(int axis) {
        return lines[axis];
    }

    @Override
    public boolean isEven() {
        return true;
    }

    @Override
    public double peak(int column, int row) {
        return value(column, row);
    }

    @Override
    public double at(int column, int row, double x, double y) {
        return value(column, row);
    }

    @Override
    public double toTheLeft(int column, int row, double x, double y) {
        double[] edges = lines[0];
        double sum = column < columns ? value(column, row) * (x - edges[column]) : 0;
        for (int before = column >> gapBits << gapBits; before < column; before++) {
            sum += value(before, row) * (edges[before + 1] - edges[before]);
        }
        return sums[row * sumsPerRow + (column >> gapBits)] + sum;
    }
}

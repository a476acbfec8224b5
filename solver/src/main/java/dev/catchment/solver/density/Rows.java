package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Extent;

/**
 * A term of a density in the plane, as a {@link Sweep} needs it. Lines across each axis divide its support into
 * <em>panels</em>, on each of which it is even or is a polynomial to rounding.
 */
interface Rows {
    /** The lines across an axis, in order. The first and the last bound the support. */
    double[] lines(int axis);

    boolean isEven();

    /** A bound on the value over a panel. */
    double peak(int column, int row);

    /** The value at a point of a panel. */
    double at(int column, int row, double x, double y);

    /**
     * The integral along the row, up to a point of a panel. The column after the last is all that lies to the right.
     */
    double toTheLeft(int column, int row, double x, double y);

    /** The rows of a term that has the value 1. */
    record Even(Extent support) implements Rows {
        @Override
        public double[] lines(int axis) {
            return new double[] {support.min[axis], support.max[axis]};
        }

        @Override
        public boolean isEven() {
            return true;
        }

        @Override
        public double peak(int column, int row) {
            return 1;
        }

        @Override
        public double at(int column, int row, double x, double y) {
            return 1;
        }

        @Override
        public double toTheLeft(int column, int row, double x, double y) {
            return (column == 0 ? x : support.max[0]) - support.min[0];
        }
    }

    /** The rows of a product of two profiles. */
    record Product(Tabulation along, Tabulation across) implements Rows {
        @Override
        public double[] lines(int axis) {
            return (axis == 0 ? along : across).knots();
        }

        @Override
        public boolean isEven() {
            return false;
        }

        @Override
        public double peak(int column, int row) {
            return along.peak(column) * across.peak(row);
        }

        @Override
        public double at(int column, int row, double x, double y) {
            return along.at(column, x) * across.at(row, y);
        }

        @Override
        public double toTheLeft(int column, int row, double x, double y) {
            return along.integralTo(column, x) * across.at(row, y);
        }
    }
}

package dev.catchment.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable list of coordinates, one per axis. */
public final class Point {
    private final double[] coordinates;

    private Point(double[] coordinates) {
        this.coordinates = coordinates;
    }

    /**
     * {@return the point with these coordinates}
     *
     * @param coordinates one per axis; they are copied
     */
    public static Point of(double... coordinates) {
        return new Point(coordinates.clone());
    }

    /** {@return the number of axes} */
    public int dimension() {
        return coordinates.length;
    }

    /**
     * {@return one coordinate}
     *
     * @param axis counted from 0
     */
    public double get(int axis) {
        return coordinates[axis];
    }

    /** {@return a copy of the coordinates} */
    public double[] toArray() {
        return coordinates.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point point && Arrays.equals(coordinates, point.coordinates);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(coordinates);
    }

    @Override
    public String toString() {
        return Arrays.toString(coordinates);
    }
}

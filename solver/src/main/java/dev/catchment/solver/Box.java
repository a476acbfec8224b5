package dev.catchment.solver;

import java.util.Arrays;

/**
 * An axis-aligned box.
 *
 * @param min the corner with the least coordinates
 * @param max the corner with the greatest coordinates
 */
public record Box(Point min, Point max) {
    /**
     * {@return the box from 0 to 1 on every axis}
     *
     * @param dimension the number of axes
     */
    public static Box unit(int dimension) {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return new Box(Point.of(new double[dimension]), Point.of(ones));
    }

    /** {@return the number of axes} */
    public int dimension() {
        return min.dimension();
    }

    /**
     * {@return the length of one side}
     *
     * @param axis counted from 0
     */
    public double width(int axis) {
        return max.get(axis) - min.get(axis);
    }
}

package dev.catchment.solver.cells;

import dev.catchment.solver.cost.TaylorModel;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/**
 * Linear models of candidates' costs, each over its own box, in a growing table. A model has the mean of
 * its cost over the box, so the errors on either side of a cut mostly cancel.
 */
public final class Planes {

    private final int dimension;
    private final int stride;
    private double[] table;
    private int size;

    public Planes(int dimension, int capacity) {

        this.dimension = dimension;
        stride = dimension + 1;
        table = new double[capacity * stride];
    }

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    /** Adds the plane of a Taylor model. */
    public void add(TaylorModel taylor) {
        int at = next();
        table[at] = taylor.mean();
        for (int axis = 0; axis < dimension; axis++) {
            table[at + 1 + axis] = taylor.slope[axis];
        }
    }

    private int next() {
        table = DoubleArrays.grow(table, (size + 1) * stride);
        return stride * size++;
    }

    public double offset(int plane) {
        return table[plane * stride];
    }

    public double slope(int plane, int axis) {
        return table[plane * stride + 1 + axis];
    }
}

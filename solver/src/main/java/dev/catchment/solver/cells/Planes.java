package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Extent;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/**
 * Linear models of candidates' cost minus price, each over its own box, in a growing table. A model has the mean of
 * its cost over the box, so the errors on either side of a cut mostly cancel.
 */
public final class Planes {
    private final Costs costs;
    private final int dimension;
    private final int stride;
    private double[] table;
    private int size;

    public Planes(Costs costs, int capacity) {
        this.costs = costs;
        dimension = costs.frame().dimension();
        stride = dimension + 1;
        table = new double[capacity * stride];
    }

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    /** Adds the model of a site whose taylor over the box is given. */
    public void add(Extent box, int site, TaylorModel taylor, double price, Blend blend) {
        int at = next();
        table[at] = blend.cost() * taylor.mean() - price;
        for (int axis = 0; axis < dimension; axis++) {
            table[at + 1 + axis] = blend.cost() * taylor.slope[axis];
        }
        addTieBreak(at, box, site, blend.tieBreak());
    }

    private int next() {
        table = DoubleArrays.grow(table, (size + 1) * stride);
        return stride * size++;
    }

    private void addTieBreak(int at, Extent box, int site, double weight) {
        if (weight != 0) {
            table[at] += weight * costs.tieBreak(box.center, site);
            for (int axis = 0; axis < dimension; axis++) {
                table[at + 1 + axis] += 2 * weight * (box.center[axis] - costs.proxy(site, axis)) * box.half[axis];
            }
        }
    }

    public double offset(int plane) {
        return table[plane * stride];
    }

    public double slope(int plane, int axis) {
        return table[plane * stride + 1 + axis];
    }
}

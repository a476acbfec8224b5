package dev.catchment.solver.opening;

import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;

/**
 * Ever finer partitions of a density into boxes, which are made as they are needed. The boxes are the <em>nodes</em> of
 * one tree of bisections. The boxes of a partition that have mass are its <em>units</em>, in the order of the tree.
 */
final class BoxHierarchy {
    static final int NONE = -1;

    /** The whole mass, as the integer that the simplex shares out. */
    static final long SUPPLY = 1L << 59;

    private final Measure measure;
    private final Bisection bisection;
    private final Workers workers;
    private final int dimension;

    /** Per node, its least corner and then its greatest. */
    private final DoubleArrayList corners = new DoubleArrayList();

    private final DoubleArrayList centroids = new DoubleArrayList();
    private final DoubleArrayList masses = new DoubleArrayList();
    /** Per node, its mass as an integer, which is exactly the sum of its halves'. */
    private final LongArrayList supplies = new LongArrayList();
    /** Per node, the number of bisections that lead to it. */
    private final IntArrayList halvings = new IntArrayList();
    /** Per node, its lower half, which the upper half follows; or {@link #NONE}. */
    private final IntArrayList lowerHalves = new IntArrayList();

    private int depth;
    /** Per unit of the last partition, its node; and the same for the partition before. Earlier ones are not kept. */
    private int[] units = {0};

    private int[] parents = {};
    /** Per unit of the partition before the last, its first child; one more entry has the size of the last. */
    private int[] firstChildren = {};

    /** The hierarchy whose only partition is the whole domain. */
    BoxHierarchy(Model model, Workers workers) {
        this.workers = workers;
        measure = model.measure();
        bisection = new Bisection(measure);
        dimension = model.dimension();
        add(model.frame().domain(), 0);
        supplies.add(SUPPLY);
    }

    /** The depth of the finest partition so far. */
    int depth() {
        return depth;
    }

    /** The node of each unit at the last depth, or at the one before. */
    int[] units(int at) {
        return at == depth ? units : parents;
    }

    int firstChild(int parent) {
        return firstChildren[parent];
    }

    int lowerHalf(int node) {
        return lowerHalves.getInt(node);
    }

    double mass(int node) {
        return masses.getDouble(node);
    }

    long supply(int node) {
        return supplies.getLong(node);
    }

    /** Sets an extent to a node's box, and returns it. */
    Extent box(int node, Extent box) {
        return box.load(corners.elements(), node);
    }

    /** Sets an array to an estimate of a node's centre of mass. */
    void centroid(int node, double[] centroid) {
        System.arraycopy(centroids.elements(), node * dimension, centroid, 0, dimension);
    }

    boolean canSplit(int node, Extent scratch) {
        return supply(node) > 1 && Bisection.isPossible(box(node, scratch), halvings.getInt(node));
    }

    /** Adds a partition, in which some units of the last are halved. */
    void deepen(BitSet halved) {
        parents = units;
        firstChildren = new int[parents.length + 1];
        IntArrayList children = new IntArrayList(parents.length + halved.cardinality());
        Extent box = new Extent(dimension);
        for (int unit = 0; unit < parents.length; unit++) {
            if (halved.get(unit)) {
                workers.checkpoint(unit);
                int lower = split(parents[unit], box);
                for (int half = lower; half <= lower + 1; half++) {
                    if (supply(half) > 0) {
                        children.add(half);
                    }
                }
            } else {
                children.add(parents[unit]);
            }
            firstChildren[unit + 1] = children.size();
        }
        units = children.toIntArray();
        depth++;
    }

    private int split(int node, Extent box) {
        bisection.choose(box(node, box));
        int axis = bisection.axis();
        double max = box.max[axis];
        int lower = masses.size();
        box.set(axis, box.min[axis], bisection.cut());
        add(box, halvings.getInt(node) + 1);
        box.set(axis, bisection.cut(), max);
        add(box, halvings.getInt(node) + 1);
        // The lighter half is the one that is rounded, so that a half with no mass gets no supply.
        double share = Math.min(mass(lower), mass(lower + 1)) / (mass(lower) + mass(lower + 1));
        long lighter = Math.round(share * (double) supply(node));
        supplies.add(mass(lower) <= mass(lower + 1) ? lighter : supply(node) - lighter);
        supplies.add(supply(node) - supply(lower));
        lowerHalves.set(node, lower);
        return lower;
    }

    private void add(Extent box, int bisections) {
        double mass = measure.mass(box);
        corners.addElements(corners.size(), box.min, 0, dimension);
        corners.addElements(corners.size(), box.max, 0, dimension);
        masses.add(mass);
        halvings.add(bisections);
        lowerHalves.add(NONE);
        for (int axis = 0; axis < dimension; axis++) {
            centroids.add(mass > 0 ? centroid(box, mass, axis) : box.center[axis]);
        }
    }

    /** The centre of mass along an axis, if the density were linear and gave the box's halves their true masses. */
    private double centroid(Extent box, double mass, int axis) {
        double max = box.max[axis];
        double center = box.center[axis];
        box.set(axis, box.min[axis], center);
        double excess = 1 - 2 * Math.min(1, measure.mass(box) / mass);
        box.set(axis, box.min[axis], max);
        return center + 2.0 / 3 * excess * box.half[axis];
    }

    /** The finest partition, with its empty boxes, as the boxes of a level that covers the domain. */
    Batch toBatch(LevelParameters parameters) {
        BatchBuilder builder = new BatchBuilder();
        addLeaves(0, new Extent(dimension), builder);
        return builder.withPrices(parameters, new double[0]);
    }

    private void addLeaves(int node, Extent box, BatchBuilder builder) {
        if (lowerHalf(node) == NONE) {
            builder.add(box(node, box), mass(node), halvings.getInt(node), 0, IntArrays.EMPTY_ARRAY, 0, 0);
        } else {
            addLeaves(lowerHalf(node), box, builder);
            addLeaves(lowerHalf(node) + 1, box, builder);
        }
    }
}

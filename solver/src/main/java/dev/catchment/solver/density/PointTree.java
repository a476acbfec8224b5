package dev.catchment.solver.density;

import dev.catchment.solver.Points;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.geometry.PointArray;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Workers;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * Weighted points in a balanced k-d tree. Points of mass 0 are left out, and the others are named by their place in the
 * tree. Node i at depth d holds the i-th of 2ᵈ equal runs of points, and the nodes at the finest depth are the points.
 */
public final class PointTree {
    /** Only nodes this far above the points, which hold four to eight, have their boxes and centroids stored. */
    private static final int LEAF_HEIGHT = 3;

    /** The nodes at this depth, and those above them, are each sorted by a task of their own. */
    private static final int TASK_DEPTH = 6;

    private final int dimension;
    private final int size;
    private final int finestDepth;
    private final PointArray points;
    private final double[] shares;
    /** Per point, the supply of all before it; one more entry has the whole. */
    private final long[] supplies;

    /** The stored nodes are numbered as in a heap, from 1. Each has its least corner and then its greatest. */
    private final double[] corners;

    private final double[] centroids;

    public PointTree(Frame frame, Points given, Workers workers) {
        dimension = frame.dimension();
        points = weighted(frame, given);
        size = points.tags().length;
        finestDepth = Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
        corners = new double[2 * dimension * (2 << leafDepth())];
        centroids = new double[dimension * (2 << leafDepth())];
        for (int depth = 0; depth <= Math.min(TASK_DEPTH, leafDepth()); depth++) {
            int at = depth;
            int lastDepth = depth < Math.min(TASK_DEPTH, leafDepth()) ? depth : finestDepth;
            workers.map(1 << depth, node -> sort(at, node, lastDepth, new Extent(dimension)));
        }
        shares = new double[size];
        supplies = new long[size + 1];
        weigh(given.masses());
        for (int depth = leafDepth(); depth >= 0; depth--) {
            storeCentroids(depth);
        }
    }

    private static PointArray weighted(Frame frame, Points given) {
        int dimension = frame.dimension();
        double[] coordinates = new double[given.size() * dimension];
        given.coordinates().get(coordinates);
        DoubleBuffer masses = given.masses();
        int[] places = new int[given.size()];
        int count = 0;
        for (int place = 0; place < places.length; place++) {
            if (masses.get(place) > 0) {
                for (int axis = 0; axis < dimension; axis++) {
                    coordinates[count * dimension + axis] = frame.toFrame(axis, coordinates[place * dimension + axis]);
                }
                places[count++] = place;
            }
        }
        return new PointArray(dimension, coordinates, Arrays.copyOf(places, count));
    }

    /** Halves a node across its longest side, and its descendants down to a depth. */
    private Extent sort(int depth, int node, int lastDepth, Extent box) {
        int from = firstPoint(depth, node);
        int to = firstPoint(depth, node + 1);
        for (int axis = 0; axis < dimension; axis++) {
            double least = points.get(from, axis);
            double most = least;
            for (int point = from + 1; point < to; point++) {
                double coordinate = points.get(point, axis);
                least = coordinate < least ? coordinate : least;
                most = coordinate > most ? coordinate : most;
            }
            box.set(axis, least, most);
        }
        if (depth <= leafDepth()) {
            int at = 2 * dimension * ((1 << depth) + node);
            System.arraycopy(box.min, 0, corners, at, dimension);
            System.arraycopy(box.max, 0, corners, at + dimension, dimension);
        }
        if (depth + 1 < finestDepth) {
            points.partition(from, to, firstPoint(depth + 1, 2 * node + 1), box.longestAxis());
            if (depth < lastDepth && depth + 2 < finestDepth) {
                sort(depth + 1, 2 * node, lastDepth, box);
                sort(depth + 1, 2 * node + 1, lastDepth, box);
            }
        }
        return box;
    }

    /** Supplies are the masses times a power of two, so that masses that are whole numbers stay exact. */
    private void weigh(DoubleBuffer masses) {
        for (int point = 0; point < size; point++) {
            shares[point] = masses.get(place(point));
        }
        double total = Sums.of(shares);
        int exponent = 59 - Math.getExponent(total);
        for (int point = 0; point < size; point++) {
            supplies[point + 1] = supplies[point] + Math.max(1, Math.round(Math.scalb(shares[point], exponent)));
            shares[point] /= total;
        }
    }

    private void storeCentroids(int depth) {
        double[] centroid = new double[dimension];
        for (int node = 0; node < 1 << depth; node++) {
            int number = (1 << depth) + node;
            if (depth == leafDepth()) {
                average(depth, node, centroid);
            } else {
                double lower = (double) supply(depth + 1, 2 * node) / supply(depth, node);
                for (int axis = 0; axis < dimension; axis++) {
                    centroid[axis] = lower * centroids[2 * number * dimension + axis]
                            + (1 - lower) * centroids[(2 * number + 1) * dimension + axis];
                }
            }
            System.arraycopy(centroid, 0, centroids, number * dimension, dimension);
        }
    }

    private void average(int depth, int node, double[] centroid) {
        Arrays.fill(centroid, 0);
        double whole = (double) supply(depth, node);
        for (int point = firstPoint(depth, node), end = firstPoint(depth, node + 1); point < end; point++) {
            double weight = (double) (supplies[point + 1] - supplies[point]) / whole;
            for (int axis = 0; axis < dimension; axis++) {
                centroid[axis] += weight * points.get(point, axis);
            }
        }
    }

    public int finestDepth() {
        return finestDepth;
    }

    /** The deepest nodes that have a {@link #box}. */
    public int leafDepth() {
        return Math.max(0, finestDepth - LEAF_HEIGHT);
    }

    /** The number of points. */
    public int size() {
        return size;
    }

    /** The number of nodes at a depth. */
    public int size(int depth) {
        return depth == finestDepth ? size : 1 << depth;
    }

    /** The first of a node's descendants at a depth; for one past the last node, the size of that depth. */
    public int firstDescendant(int depth, int node, int deeper) {
        return deeper == finestDepth ? firstPoint(depth, node) : node << (deeper - depth);
    }

    public int firstPoint(int depth, int node) {
        return depth == finestDepth ? node : (int) (((long) node * size) >> depth);
    }

    /** A node's mass as a whole number. All of them come to less than 2⁶¹. */
    public long supply(int depth, int node) {
        return supplies[firstPoint(depth, node + 1)] - supplies[firstPoint(depth, node)];
    }

    /** A point's place in the input. */
    public int place(int point) {
        return points.tags()[point];
    }

    /** A point's share of the whole mass. */
    public double share(int point) {
        return shares[point];
    }

    /** The share of the whole mass in some of a point's supply. */
    public double share(int point, long amount) {
        return shares[point] * ((double) amount / (double) (supplies[point + 1] - supplies[point]));
    }

    /** The node at a depth, above the finest, that holds a point. */
    public int nodeOf(int depth, int point) {
        return (int) ((((point + 1L) << depth) - 1) / size);
    }

    /** Sets an array to a node's centre of mass in the frame, and returns it. */
    public double[] centroid(int depth, int node, double[] centroid) {
        if (depth == finestDepth) {
            for (int axis = 0; axis < dimension; axis++) {
                centroid[axis] = points.get(node, axis);
            }
        } else if (depth <= leafDepth()) {
            System.arraycopy(centroids, ((1 << depth) + node) * dimension, centroid, 0, dimension);
        } else {
            average(depth, node, centroid);
        }
        return centroid;
    }

    /** Sets a box to the least one around a node's points, and returns it. */
    public Extent box(int depth, int node, Extent box) {
        return box.load(corners, (1 << depth) + node);
    }

    /** Draws points of equal weight by systematic sampling, and returns their coordinates in turn. */
    public double[] sample(int count, double offset) {
        double[] samples = new double[count * dimension];
        int point = 0;
        for (int sample = 0; sample < count; sample++) {
            double place = (sample + offset) / count * (double) supplies[size];
            while (point + 1 < size && (double) supplies[point + 1] <= place) {
                point++;
            }
            System.arraycopy(points.coordinates(), point * dimension, samples, sample * dimension, dimension);
        }
        return samples;
    }
}

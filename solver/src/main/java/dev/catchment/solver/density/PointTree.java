package dev.catchment.solver.density;

import dev.catchment.solver.Points;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weighted points, in a k-d tree whose boxes are halved as a level's are, so that such a box is found in one descent. A
 * box holds the points on its lower faces and not those on its upper ones. Points of mass 0 are left out.
 */
public final class PointTree extends DensityTerm {
    /** A box with no more points than this is scanned, and is not worth splitting. */
    private static final int LEAF_POINTS = 8;
    /** Points that this many bisections do not part are at one place, to rounding. */
    private static final int MAX_DEPTH = 160;

    private final int dimension;
    /** In the tree's order: each point's place in the input, its coordinates in the frame, and its mass. */
    private final int[] places;

    private final double[] coordinates;
    private final double[] masses;
    private final Node root;

    private record Node(
            int from,
            int to,
            double mass,
            int axis,
            double cut,
            @Nullable Node lower,
            @Nullable Node upper) {}

    PointTree(Frame frame, Points points) {
        super(frame.domain());
        dimension = frame.dimension();
        DoubleBuffer given = points.coordinates();
        DoubleBuffer weights = points.masses();
        places = IntStream.range(0, points.size())
                .filter(point -> weights.get(point) > 0)
                .toArray();
        masses = Arrays.stream(places).mapToDouble(weights::get).toArray();
        coordinates = new double[places.length * dimension];
        Arrays.setAll(coordinates, i -> {
            int axis = i % dimension;
            return Math.min(
                    Math.nextDown(frame.side(axis)),
                    frame.toFrame(axis, given.get(places[i / dimension] * dimension + axis)));
        });
        root = build(frame.domain(), 0, places.length, 0);
    }

    private Node build(Extent box, int from, int to, int depth) {
        if (to - from <= LEAF_POINTS || depth == MAX_DEPTH || coincide(from, to)) {
            return new Node(from, to, Arrays.stream(masses, from, to).sum(), 0, 0, null, null);
        }
        int axis = box.longestAxis();
        double cut = box.center[axis];
        int middle = from;
        for (int point = from; point < to; point++) {
            if (coordinates[point * dimension + axis] < cut) {
                swap(point, middle++);
            }
        }
        double min = box.min[axis];
        double max = box.max[axis];
        box.set(axis, min, cut);
        Node lower = build(box, from, middle, depth + 1);
        box.set(axis, cut, max);
        Node upper = build(box, middle, to, depth + 1);
        box.set(axis, min, max);
        return new Node(from, to, lower.mass + upper.mass, axis, cut, lower, upper);
    }

    private boolean coincide(int from, int to) {
        for (int i = (from + 1) * dimension; i < to * dimension; i++) {
            if (coordinates[i] != coordinates[i - dimension]) {
                return false;
            }
        }
        return true;
    }

    private void swap(int one, int other) {
        IntArrays.swap(places, one, other);
        DoubleArrays.swap(masses, one, other);
        DoubleArrays.swap(coordinates, one * dimension, other * dimension, dimension);
    }

    public int size() {
        return places.length;
    }

    /** A point's place in the input. Points are named here by their place in the tree. */
    public int place(int point) {
        return places[point];
    }

    /** A point's share of the whole. */
    public double share(int point) {
        return masses[point] / root.mass;
    }

    /** Sets an array to a point's position in the frame, and returns it. */
    public double[] position(int point, double[] position) {
        System.arraycopy(coordinates, point * dimension, position, 0, dimension);
        return position;
    }

    /** Shows the visitor each point of a box, in order. */
    public void forEach(Extent box, IntConsumer visitor) {
        Node node = around(box);
        for (int point = node.from; point < node.to; point++) {
            if (holds(box, point)) {
                visitor.accept(point);
            }
        }
    }

    /** The least node that holds a box. */
    private Node around(Extent box) {
        Node node = root;
        while (node.lower != null && node.upper != null && !box.spans(node.axis, node.cut)) {
            node = box.min[node.axis] < node.cut ? node.lower : node.upper;
        }
        return node;
    }

    private boolean holds(Extent box, int point) {
        for (int axis = 0; axis < dimension; axis++) {
            double coordinate = coordinates[point * dimension + axis];
            if (coordinate < box.min[axis] || coordinate >= box.max[axis]) {
                return false;
            }
        }
        return true;
    }

    /** Whether a box holds no more points than a leaf does. */
    boolean isSparse(Extent box) {
        return around(box).lower == null;
    }

    @Override
    public double at(double[] point) {
        return 0;
    }

    /** The box must come of halving the domain. It is then a node, or lies within a leaf. */
    @Override
    public double mass(Extent box) {
        Node node = around(box);
        double sum = 0;
        for (int point = node.from; point < node.to && node.lower == null; point++) {
            sum += holds(box, point) ? masses[point] : 0;
        }
        return node.lower == null ? sum : node.mass;
    }

    @Override
    double logUnit() {
        return 0;
    }

    @Override
    double unevenness(Extent box) {
        return mass(box);
    }

    @Override
    void visit(Extent box, double factor, Patches visitor) {
        double[] position = new double[dimension];
        forEach(box.copy(), point -> visitor.point(position(point, position), factor * masses[point]));
    }
}

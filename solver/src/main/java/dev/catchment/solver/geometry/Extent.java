package dev.catchment.solver.geometry;

/** A box in the solver's frame. It is mutable, so that one instance can stand for each box of a batch in turn. */
public final class Extent {
    public final int dimension;
    public final double[] min;
    public final double[] max;
    public final double[] center;
    public final double[] half;

    public Extent(int dimension) {
        this.dimension = dimension;
        min = new double[dimension];
        max = new double[dimension];
        center = new double[dimension];
        half = new double[dimension];
    }

    public void set(int axis, double from, double to) {
        min[axis] = from;
        max[axis] = to;
        center[axis] = 0.5 * (from + to);
        half[axis] = 0.5 * (to - from);
    }

    /** Becomes one box of a column of corners. */
    public Extent load(double[] corners, int box) {
        int at = 2 * dimension * box;
        for (int axis = 0; axis < dimension; axis++) {
            set(axis, corners[at + axis], corners[at + dimension + axis]);
        }
        return this;
    }

    public Extent copy() {
        Extent copy = new Extent(dimension);
        copy.overlap(this, this);
        return copy;
    }

    /** Becomes the overlap of two boxes, and says whether that has any volume. */
    public boolean overlap(Extent one, Extent other) {
        boolean solid = true;
        for (int axis = 0; axis < dimension; axis++) {
            set(axis, Math.max(one.min[axis], other.min[axis]), Math.min(one.max[axis], other.max[axis]));
            solid &= half[axis] > 0;
        }
        return solid;
    }

    /** Sets a point to the corner whose number has a bit for each axis on whose far side it lies, and returns it. */
    public double[] corner(int number, double[] point) {
        for (int axis = 0; axis < dimension; axis++) {
            point[axis] = (number >> axis & 1) == 0 ? min[axis] : max[axis];
        }
        return point;
    }

    public boolean contains(double[] point) {
        for (int axis = 0; axis < dimension; axis++) {
            if (point[axis] < min[axis] || point[axis] > max[axis]) {
                return false;
            }
        }
        return true;
    }

    /** Whether a coordinate lies strictly inside the box's range on an axis. */
    public boolean spans(int axis, double coordinate) {
        return min[axis] < coordinate && coordinate < max[axis];
    }

    /** Of two coordinates, the one inside the box that is nearer its middle; NaN if neither is inside. */
    public double moreCentral(int axis, double one, double other) {
        if (!spans(axis, other)) {
            return spans(axis, one) ? one : Double.NaN;
        }
        return Math.abs(one - center[axis]) <= Math.abs(other - center[axis]) ? one : other;
    }

    public double volume() {
        double volume = 1;
        for (int axis = 0; axis < dimension; axis++) {
            volume *= 2 * half[axis];
        }
        return volume;
    }

    /** The squared distance from the centre to a corner. */
    public double radiusSquared() {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += half[axis] * half[axis];
        }
        return sum;
    }

    public int longestAxis() {
        int longest = 0;
        for (int axis = 1; axis < dimension; axis++) {
            if (half[axis] > half[longest]) {
                longest = axis;
            }
        }
        return longest;
    }

    public double longestSide() {
        return 2 * half[longestAxis()];
    }
}

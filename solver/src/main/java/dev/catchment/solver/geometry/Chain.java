package dev.catchment.solver.geometry;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * A closed curve in the plane, made of parabolas. Piece k runs from vertex k to the next, and the last runs back to the
 * first. Its point at t in [0, 1] is that of its chord, plus t (t − 1) times its <em>bend</em>. The region on its left
 * is the one that it stands for.
 */
public final class Chain {
    /** A vertex's two coordinates, and then those of the bend of the piece that starts there. */
    private static final int STRIDE = 4;

    private double[] data = new double[16 * STRIDE];
    private int size;

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    public double start(int piece, int axis) {
        return data[STRIDE * piece + axis];
    }

    public double end(int piece, int axis) {
        return data[(piece + 1 == size ? 0 : STRIDE * (piece + 1)) + axis];
    }

    public double bend(int piece, int axis) {
        return data[STRIDE * piece + 2 + axis];
    }

    public boolean isStraight(int piece) {
        return bend(piece, 0) == 0 && bend(piece, 1) == 0;
    }

    public double at(int piece, int axis, double t) {
        double start = start(piece, axis);
        return start + t * (end(piece, axis) - start + (t - 1) * bend(piece, axis));
    }

    /** Goes straight to a point, unless it is there already. */
    public void lineTo(double x, double y) {
        if (size == 0 || start(size - 1, 0) != x || start(size - 1, 1) != y) {
            append(x, y);
        }
    }

    /** Goes on from the last vertex along a parabola. */
    public void curveTo(double x, double y, double bendX, double bendY) {
        data[STRIDE * size - 2] = bendX;
        data[STRIDE * size - 1] = bendY;
        append(x, y);
    }

    private void append(double x, double y) {
        int at = STRIDE * size++;
        if (at == data.length) {
            data = Arrays.copyOf(data, 2 * at);
        }
        data[at] = x;
        data[at + 1] = y;
        data[at + 2] = 0;
        data[at + 3] = 0;
    }

    /** Becomes another chain, moved along the first axis. */
    public void copy(Chain other, double shift) {
        size = other.size;
        data = DoubleArrays.grow(data, other.data.length);
        System.arraycopy(other.data, 0, data, 0, STRIDE * size);
        for (int piece = 0; piece < size; piece++) {
            data[STRIDE * piece] += shift;
        }
    }

    /** The area on its left, less that on its right. */
    public double area() {
        double area = 0;
        for (int piece = 0; piece < size; piece++) {
            double dx = end(piece, 0) - start(piece, 0);
            double dy = end(piece, 1) - start(piece, 1);
            area += (start(piece, 0) - data[0] + dx / 2) * dy + (bend(piece, 1) * dx - bend(piece, 0) * dy) / 6;
        }
        return area;
    }

    /** Sets a box to the least that holds the chain, and returns it. */
    public Extent enclose(Extent box) {
        for (int axis = 0; axis < 2; axis++) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (int piece = 0; piece < size; piece++) {
                double vertex = start(piece, axis);
                double turn = turn(piece, axis);
                double peak = turn < 1 ? at(piece, axis, turn) : vertex;
                min = vertex < min ? vertex : min;
                min = peak < min ? peak : min;
                max = vertex > max ? vertex : max;
                max = peak > max ? peak : max;
            }
            box.set(axis, min, max);
        }
        return box;
    }

    /** The t at which a piece turns back along an axis, or 1 if it does not. */
    public double turn(int piece, int axis) {
        double rise = end(piece, axis) - start(piece, axis);
        double bend = bend(piece, axis);
        return Math.abs(rise) < Math.abs(bend) ? 0.5 - rise / (2 * bend) : 1;
    }

    /** The t at which a piece crosses a line across an axis, while it rises (direction 1) or falls (−1). */
    public double crossing(int piece, int axis, double line, int direction) {
        double way = line - start(piece, axis);
        double bend = bend(piece, axis);
        double speed = end(piece, axis) - start(piece, axis) - bend;
        if (bend == 0) {
            return way / speed;
        }
        double discriminant = speed * speed + 4 * bend * way;
        double root = discriminant > 0 ? direction * Math.sqrt(discriminant) : 0;
        return speed * direction > 0 ? 2 * way / (speed + root) : (root - speed) / (2 * bend);
    }

    /** Whether every piece lies along a side of a box, so that the chain holds either all of the box or none. */
    public boolean followsSides(Extent box) {
        for (int piece = 0; piece < size; piece++) {
            if (!liesAlongSide(piece, box, 0) && !liesAlongSide(piece, box, 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean liesAlongSide(int piece, Extent box, int axis) {
        double place = start(piece, axis);
        return (place <= box.min[axis] || place >= box.max[axis])
                && place == end(piece, axis)
                && bend(piece, axis) == 0;
    }

    /**
     * Sets two chains to this one's parts on either side of a line across an axis. Each is closed along the line, as in
     * Sutherland and Hodgman's clipping (Comm. ACM 17(1), 1974).
     */
    public void split(int axis, double line, Chain lower, Chain upper) {
        lower.clear();
        upper.clear();
        for (int piece = 0; piece < size; piece++) {
            double turn = turn(piece, axis);
            double first = start(piece, axis);
            double last = end(piece, axis);
            double peak = turn < 1 ? at(piece, axis, turn) : last;
            boolean below = first < line;
            double from = 0;
            if (peak < line != below) {
                from = Math.max(0, Math.min(turn, crossing(piece, axis, line, below ? 1 : -1)));
                (below ? lower : upper).take(this, piece, 0, from);
                cross(below ? lower : upper, below ? upper : lower, axis, line);
                below = !below;
            }
            if (last < line != below) {
                double to = Math.max(turn, Math.min(1, crossing(piece, axis, line, below ? 1 : -1)));
                (below ? lower : upper).take(this, piece, from, to);
                cross(below ? lower : upper, below ? upper : lower, axis, line);
                below = !below;
                from = to;
            }
            (below ? lower : upper).take(this, piece, from, 1);
        }
    }

    /** Puts the last vertex of one chain exactly on the line, and has another go on from there. */
    private static void cross(Chain left, Chain entered, int axis, double line) {
        left.data[STRIDE * (left.size - 1) + axis] = line;
        entered.lineTo(left.start(left.size - 1, 0), left.start(left.size - 1, 1));
    }

    /** Goes on along part of another chain's piece. */
    private void take(Chain other, int piece, double from, double to) {
        if (size == 0) {
            append(other.start(piece, 0), other.start(piece, 1));
        }
        double x = to == 1 ? other.end(piece, 0) : other.at(piece, 0, to);
        double y = to == 1 ? other.end(piece, 1) : other.at(piece, 1, to);
        double scale = (to - from) * (to - from);
        if (to < 1 || from > 0 || x != start(size - 1, 0) || y != start(size - 1, 1)) {
            curveTo(x, y, scale * other.bend(piece, 0), scale * other.bend(piece, 1));
        }
    }
}

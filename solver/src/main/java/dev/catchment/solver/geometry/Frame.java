package dev.catchment.solver.geometry;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The coordinates that the solver works in: from the domain's least corner, in units that make its longest side about
 * 1. The unit is a power of two, so scaling loses nothing.
 */
public final class Frame {
    private final double[] origin;
    private final double unit;
    private final double[] sides;

    public Frame(Box domain) {
        origin = domain.min().toArray();
        double longest = IntStream.range(0, origin.length)
                .mapToDouble(domain::width)
                .max()
                .orElseThrow();
        unit = Math.scalb(1.0, Math.getExponent(longest));
        sides = new double[origin.length];
        Arrays.setAll(sides, axis -> domain.width(axis) / unit);
    }

    public int dimension() {
        return origin.length;
    }

    public double unit() {
        return unit;
    }

    public double side(int axis) {
        return sides[axis];
    }

    /** A fresh copy of the domain. */
    public Extent domain() {
        Extent domain = new Extent(dimension());
        for (int axis = 0; axis < sides.length; axis++) {
            domain.set(axis, 0, sides[axis]);
        }
        return domain;
    }

    public double toFrame(int axis, double coordinate) {
        return (coordinate - origin[axis]) / unit;
    }

    public double[] toFrame(double[] point) {
        double[] moved = new double[point.length];
        for (int axis = 0; axis < moved.length; axis++) {
            moved[axis] = toFrame(axis, point[axis]);
        }
        return moved;
    }

    public Extent toFrame(Box box) {
        Extent extent = new Extent(dimension());
        for (int axis = 0; axis < sides.length; axis++) {
            extent.set(
                    axis,
                    toFrame(axis, box.min().get(axis)),
                    toFrame(axis, box.max().get(axis)));
        }
        return extent;
    }

    public double toUser(int axis, double coordinate) {
        return origin[axis] + coordinate * unit;
    }

    public Point toUser(double[] point) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, axis -> toUser(axis, point[axis]));
        return Point.of(moved);
    }

    public Box toUser(Extent box) {
        return new Box(toUser(box.min), toUser(box.max));
    }
}

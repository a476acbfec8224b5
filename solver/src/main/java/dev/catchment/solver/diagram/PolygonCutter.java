package dev.catchment.solver.diagram;

import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Cuts cells in the plane under the squared cost. Each is a convex polygon, less what lies beyond a circle about its site. */
final class PolygonCutter extends FlatCutter {
    /** Per vertex, its coordinates, and the rival across the side that starts there. */
    private double[] xs = new double[16];

    private double[] ys = new double[16];
    private int[] rivals = new int[16];
    private double[] nextXs = new double[16];
    private double[] nextYs = new double[16];
    private int[] nextRivals = new int[16];
    private double[] heights = new double[16];
    private int size;
    private int nextSize;

    PolygonCutter(Model model, PricedSites sites, Fidelity fidelity) {
        super(model, sites, fidelity, 0);
    }

    @Override
    public void start(int site) {
        cell = site;
        size = 4;
        for (int corner = 0; corner < size; corner++) {
            xs[corner] = corner == 1 || corner == 2 ? domain.max[0] : domain.min[0];
            ys[corner] = corner >= 2 ? domain.max[1] : domain.min[1];
            rivals[corner] = PricedSites.NONE;
        }
    }

    @Override
    public boolean clip(int rival) {
        double dx = position(cell, 0) - position(rival, 0);
        double dy = position(cell, 1) - position(rival, 1);
        double middleX = (position(cell, 0) + position(rival, 0)) / 2;
        double middleY = (position(cell, 1) + position(rival, 1)) / 2;
        double lead = sites.plusHalfLead(0, cell, rival);
        heights = DoubleArrays.grow(heights, size);
        int lost = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            heights[vertex] = lead + dx * (xs[vertex] - middleX) + dy * (ys[vertex] - middleY);
            lost += heights[vertex] < 0 ? 1 : 0;
        }
        if (lost == size) {
            return false;
        } else if (lost > 0) {
            keepPositiveHeights(rival);
        }
        return true;
    }

    private void keepPositiveHeights(int rival) {
        nextXs = DoubleArrays.grow(nextXs, 2 * size);
        nextYs = DoubleArrays.grow(nextYs, 2 * size);
        nextRivals = IntArrays.grow(nextRivals, 2 * size);
        nextSize = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            int next = vertex + 1 == size ? 0 : vertex + 1;
            boolean kept = heights[vertex] >= 0;
            if (kept) {
                emit(vertex, next, 0, rivals[vertex]);
            }
            if (kept != heights[next] >= 0) {
                emit(vertex, next, heights[vertex] / (heights[vertex] - heights[next]), kept ? rival : rivals[vertex]);
            }
        }
        size = nextSize;
        xs = DoubleArrays.grow(xs, size);
        ys = DoubleArrays.grow(ys, size);
        rivals = IntArrays.grow(rivals, size);
        System.arraycopy(nextXs, 0, xs, 0, size);
        System.arraycopy(nextYs, 0, ys, 0, size);
        System.arraycopy(nextRivals, 0, rivals, 0, size);
    }

    private void emit(int vertex, int next, double along, int rival) {
        nextXs[nextSize] = xs[vertex] + along * (xs[next] - xs[vertex]);
        nextYs[nextSize] = ys[vertex] + along * (ys[next] - ys[vertex]);
        nextRivals[nextSize++] = rival;
    }

    @Override
    public void listSides(Sides.Builder sides) {
        for (int vertex = 0; vertex < size; vertex++) {
            sides.addEdge(cell, rivals[vertex], rivals[vertex == 0 ? size - 1 : vertex - 1], rivals[vertex + 1 == size ? 0 : vertex + 1]);
        }
    }

    /** The parts of the sides that lie beyond the circle are moved in onto it, where they add up to its arcs. */
    @Override
    void followBorder() {
        double squared = sites.range(cell);
        int first = 0;
        while (first < size && side(first).meets(squared, -1) == side(first).meets(squared, 1)) {
            first++;
        }
        double arcStart = 0;
        double arc = 0;
        for (int step = 0; step < size; step++) {
            int vertex = (first + step) % size;
            Side side = side(vertex);
            double enters = side.meets(squared, -1);
            double leaves = side.meets(squared, 1);
            if (enters == leaves) {
                arc += side.turn(0, 1);
                continue;
            } else if (step > 0) {
                followArc(squared, arcStart, arc + side.turn(0, enters));
            }
            followSide(vertex, enters, leaves);
            arcStart = squared < Double.POSITIVE_INFINITY ? side.angle(leaves) : 0;
            arc = side.turn(leaves, 1);
        }
        if (first < size) {
            followArc(squared, arcStart, arc + side(first).turn(0, side(first).meets(squared, -1)));
        } else if (arc > Math.PI) {
            followArc(squared, 0, 2 * Math.PI);
        }
    }

    private Side side(int vertex) {
        int next = (vertex + 1) % size;
        return new Side(
                xs[vertex] - position(cell, 0),
                ys[vertex] - position(cell, 1),
                xs[next] - xs[vertex],
                ys[next] - ys[vertex]);
    }

    private void followArc(double squared, double start, double angle) {
        if (angle > 0) {
            double radius = Math.sqrt(squared);
            Circle circle = new Circle(position(cell, 0), position(cell, 1), radius, 2 * sites.weight() * radius);
            follow(circle, start, start + angle, sites.unserved());
        }
    }

    private void followSide(int vertex, double from, double to) {
        int next = (vertex + 1) % size;
        double dx = xs[next] - xs[vertex];
        double dy = ys[next] - ys[vertex];
        int rival = rivals[vertex];
        double sweep = 0;
        if (rival != PricedSites.NONE) {
            double apartX = position(rival, 0) - position(cell, 0);
            double apartY = position(rival, 1) - position(cell, 1);
            sweep = (to - from)
                    * Math.sqrt((dx * dx + dy * dy) / (apartX * apartX + apartY * apartY))
                    / (2 * sites.weight());
        }
        outline.moveTo(xs[vertex] + from * dx, ys[vertex] + from * dy);
        outline.lineTo(xs[next] - (1 - to) * dx, ys[next] - (1 - to) * dy, rival, sweep);
    }

    /** A side of the polygon, which starts at (x, y) from the site and goes on by (dx, dy) as t goes from 0 to 1. */
    private record Side(double x, double y, double dx, double dy) {
        /** The t at which it enters (sign −1) or leaves (1) the circle with a squared radius; both are equal if it misses. */
        double meets(double squared, int sign) {
            double length = dx * dx + dy * dy;
            if (squared == Double.POSITIVE_INFINITY || length == 0) {
                return sign > 0 && x * x + y * y <= squared ? 1 : 0;
            }
            double offset = x * dy - y * dx;
            double half = Math.sqrt(Math.max(0, squared * length - offset * offset));
            return Math.max(0, Math.min(1, (sign * half - x * dx - y * dy) / length));
        }

        double angle(double t) {
            return Math.atan2(y + t * dy, x + t * dx);
        }

        /** The angle through which part of it turns about the site. */
        double turn(double from, double to) {
            return from == to || (dx == 0 && dy == 0)
                    ? 0
                    : Math.atan2(
                            (to - from) * (x * dy - y * dx),
                            (x + from * dx) * (x + to * dx) + (y + from * dy) * (y + to * dy));
        }
    }
}

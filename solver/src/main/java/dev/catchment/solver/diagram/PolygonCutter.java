package dev.catchment.solver.diagram;

import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/**
 * Cuts cells in the plane under the squared cost. Each is a convex polygon, less what lies beyond a circle about its
 * site.
 */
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

    /** The cell's site. */
    private double x;

    private double y;

    PolygonCutter(Model model, PricedSites sites, Fidelity fidelity) {
        super(model, sites, fidelity, 0);
    }

    @Override
    public void start(int site) {
        cell = site;
        x = position(site, 0);
        y = position(site, 1);
        size = 4;
        for (int corner = 0; corner < size; corner++) {
            xs[corner] = corner == 1 || corner == 2 ? domain.max[0] : domain.min[0];
            ys[corner] = corner >= 2 ? domain.max[1] : domain.min[1];
            rivals[corner] = PricedSites.NONE;
        }
    }

    @Override
    public boolean clip(int rival) {
        double dx = x - position(rival, 0);
        double dy = y - position(rival, 1);
        double middleX = (x + position(rival, 0)) / 2;
        double middleY = (y + position(rival, 1)) / 2;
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
        if (2 * size > nextXs.length) {
            nextXs = new double[4 * size];
            nextYs = new double[4 * size];
            nextRivals = new int[4 * size];
        }
        nextSize = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            int next = vertex + 1 == size ? 0 : vertex + 1;
            boolean kept = heights[vertex] >= 0;
            if (kept) {
                emit(xs[vertex], ys[vertex], rivals[vertex]);
            }
            if (kept != heights[next] >= 0) {
                double along = heights[vertex] / (heights[vertex] - heights[next]);
                emit(
                        xs[vertex] + along * (xs[next] - xs[vertex]),
                        ys[vertex] + along * (ys[next] - ys[vertex]),
                        kept ? rival : rivals[vertex]);
            }
        }
        double[] oldXs = xs;
        double[] oldYs = ys;
        int[] oldRivals = rivals;
        xs = nextXs;
        ys = nextYs;
        rivals = nextRivals;
        size = nextSize;
        nextXs = oldXs;
        nextYs = oldYs;
        nextRivals = oldRivals;
    }

    private void emit(double atX, double atY, int rival) {
        nextXs[nextSize] = atX;
        nextYs[nextSize] = atY;
        nextRivals[nextSize++] = rival;
    }

    @Override
    public void listSides(Sides.Builder sides) {
        for (int vertex = 0; vertex < size; vertex++) {
            sides.addEdge(
                    cell,
                    rivals[vertex],
                    rivals[vertex == 0 ? size - 1 : vertex - 1],
                    rivals[vertex + 1 == size ? 0 : vertex + 1]);
        }
    }

    /** The parts of the sides that lie beyond the circle are moved in onto it, where they add up to its arcs. */
    @Override
    void followBorder() {
        double squared = sites.range(cell);
        if (squared == Double.POSITIVE_INFINITY) {
            for (int vertex = 0; vertex < size; vertex++) {
                followSide(vertex, 0, 1);
            }
            return;
        }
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
            arcStart = side.angle(leaves);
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
        return new Side(xs[vertex] - x, ys[vertex] - y, xs[next] - xs[vertex], ys[next] - ys[vertex]);
    }

    private void followArc(double squared, double start, double angle) {
        if (angle > 0) {
            double radius = Math.sqrt(squared);
            Circle circle = new Circle(x, y, radius, 2 * sites.weight() * radius);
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
            double apartX = position(rival, 0) - x;
            double apartY = position(rival, 1) - y;
            sweep = (to - from)
                    * Math.sqrt((dx * dx + dy * dy) / (apartX * apartX + apartY * apartY))
                    / (2 * sites.weight());
        }
        outline.moveTo(xs[vertex] + from * dx, ys[vertex] + from * dy);
        outline.lineTo(xs[next] - (1 - to) * dx, ys[next] - (1 - to) * dy, rival, sweep);
    }

    /** A side of the polygon, which starts at (x, y) from the site and goes on by (dx, dy) as t goes from 0 to 1. */
    private record Side(double x, double y, double dx, double dy) {
        /**
         * The t at which it enters (sign −1) or leaves (1) the circle with a squared radius; both are equal if it
         * misses.
         */
        double meets(double squared, int sign) {
            double length = dx * dx + dy * dy;
            if (length == 0) {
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

package dev.catchment.solver.diagram;

import dev.catchment.solver.density.Peaks;
import dev.catchment.solver.density.Sweep;
import dev.catchment.solver.diagram.Curve.Deviation;
import dev.catchment.solver.diagram.Curve.Sample;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A cell in the plane of the frame, as a {@link Chain} whose pieces know their rivals. It may reach past the domain.
 *
 * <p>A curved border is halved until parabolas follow it as closely as a {@link Fidelity} asks. That depends only on
 * the border and its ends, so the cells on its two sides get the same parabolas, and leave no gap.
 */
public final class Outline {
    /** Halving a range of the parameter this often leaves it no digits. */
    private static final int DEEPEST = 50;

    /**
     * Parabolas for the halves of a range are taken to leave this share of the area that the whole's seems to, at its
     * quarters. That is twice what they do once they are short.
     */
    private static final double HALVED = 1.0 / 6;

    /**
     * Newton's method gains three digits a step if a parabola follows the border's sweep to this share, before halving.
     * Rough masses need less.
     */
    private static final double SWEEP_ERROR = 0.01;

    /** The sweep has kinks, so it is worth only this many halvings. */
    private static final int SWEEP_DEPTH = 5;

    /** A cell's errors are shared out among about this many pieces. */
    private static final int PIECES = 256;

    /** Per piece: its sweep at 0, ½ and 1, and the area between it and the true border. */
    private static final int STRIDE = 4;

    private final Extent domain;
    private final Peaks peaks;
    private final double period;
    private final Fidelity fidelity;
    private final Chain chain = new Chain();
    private final IntArrayList rivals = new IntArrayList();
    private double[] weights = new double[16 * STRIDE];
    private double regret;

    /** The outline of cells in a domain whose first coordinate repeats with a period, or has the period 0. */
    Outline(Model model, double period, Fidelity fidelity) {
        domain = model.frame().domain();
        peaks = model.measure().peaks();
        this.period = period;
        this.fidelity = fidelity;
    }

    void clear() {
        chain.clear();
        rivals.clear();
        regret = 0;
    }

    public Chain chain() {
        return chain;
    }

    /** The rival across a piece, or {@link PricedSites#NONE}. */
    public int rival(int piece) {
        return piece < rivals.size() ? rivals.getInt(piece) : PricedSites.NONE;
    }

    /** A bound on what the ground between the pieces and the true borders adds to the cost. */
    public double regret() {
        return regret;
    }

    /** Goes straight to a point, along no border. */
    void moveTo(double x, double y) {
        chain.lineTo(x, y);
    }

    /** Goes on along a straight border, which passes over this much area per unit of difference in price. */
    void lineTo(double x, double y, int rival, double sweep) {
        chain.curveTo(x, y, 0, 0);
        label(rival, sweep, sweep, sweep, 0);
    }

    /** Goes along a range of a curve, beside which the lighter cell has the given share of the mass. */
    void follow(Curve curve, double from, double to, int rival, double share) {
        Sample start = curve.at(from);
        moveTo(chain.size() == 0 ? start.x() : near(start.x(), lastX()), start.y());
        new Tracing(curve, rival, share).halve(from, to, start, curve.at((from + to) / 2), curve.at(to), 0);
    }

    private double lastX() {
        return chain.start(chain.size() - 1, 0);
    }

    /** The image of a first coordinate that is nearest another. */
    private double near(double x, double other) {
        return period == 0 ? x : x + period * Math.rint((other - x) / period);
    }

    /** Describes the piece that has just been added. */
    private void label(int rival, double first, double middle, double last, double area) {
        int piece = chain.size() - 2;
        while (rivals.size() < piece) {
            rivals.add(PricedSites.NONE);
        }
        rivals.add(rival);
        weights = DoubleArrays.grow(weights, STRIDE * (piece + 1));
        weights[STRIDE * piece] = first;
        weights[STRIDE * piece + 1] = middle;
        weights[STRIDE * piece + 2] = last;
        weights[STRIDE * piece + 3] = area;
    }

    private final class Tracing {
        private final Curve curve;
        private final int rival;
        private final double share;

        Tracing(Curve curve, int rival, double share) {
            this.curve = curve;
            this.rival = rival;
            this.share = share / PIECES;
        }

        void halve(double from, double to, Sample start, Sample middle, Sample end, int depth) {
            double half = (from + to) / 2;
            Sample early = curve.at((from + half) / 2);
            Sample late = curve.at((half + to) / 2);
            double x0 = lastX();
            double x1 = near(early.x(), x0);
            double x2 = near(middle.x(), x1);
            double x3 = near(late.x(), x2);
            double x4 = near(end.x(), x3);
            double area = HALVED
                    * (Math.abs(miss(x0, x1, x2, x4) * (middle.y() - start.y())
                                    - miss(start.y(), early.y(), middle.y(), end.y()) * (x2 - x0))
                            + Math.abs(miss(x4, x3, x2, x0) * (end.y() - middle.y())
                                    - miss(end.y(), late.y(), middle.y(), start.y()) * (x4 - x2)));
            Deviation deviation = curve.deviation(from, to, middle);
            double reachX = reach(x0, x1, x2, x3, x4) + deviation.distance();
            double reachY = reach(start.y(), early.y(), middle.y(), late.y(), end.y()) + deviation.distance();
            double peak = peakNear(x2, middle.y(), reachX, reachY);
            if (peak == 0
                    || depth == DEEPEST
                    || !(peak * area > fidelity.massError() * share
                            || peak * deviation.regret() > fidelity.regret() * share
                            || (depth < SWEEP_DEPTH && !followsSweep(start, early, middle, late, end)))) {
                double scale = half - from;
                regret += peak == 0 ? 0 : peak * deviation.regret();
                add(x2, 2 * (x0 - 2 * x1 + x2), start, early, middle, scale, area / 2);
                add(x4, 2 * (x2 - 2 * x3 + x4), middle, late, end, scale, area / 2);
            } else {
                halve(from, half, start, early, middle, depth + 1);
                halve(half, to, middle, late, end, depth + 1);
            }
        }

        private void add(double x, double bendX, Sample start, Sample middle, Sample end, double scale, double area) {
            chain.curveTo(x, end.y(), bendX, 2 * (start.y() - 2 * middle.y() + end.y()));
            label(rival, scale * start.sweep(), scale * middle.sweep(), scale * end.sweep(), area);
        }
    }

    /** A bound on the density in the box that reaches so far from a point. It is 0 outside the domain. */
    private double peakNear(double x, double y, double reachX, double reachY) {
        double nearest = near(x, domain.center[0]);
        double offset = Math.abs(nearest - domain.center[0]);
        if (offset > domain.half[0] + reachX || Math.abs(y - domain.center[1]) > domain.half[1] + reachY) {
            return 0;
        }
        boolean wraps = period > 0 && period - offset <= domain.half[0] + reachX;
        return peaks.near(nearest, y, wraps ? Double.POSITIVE_INFINITY : reachX, reachY);
    }

    private boolean followsSweep(Sample start, Sample early, Sample middle, Sample late, Sample end) {
        return Math.abs(miss(start.sweep(), early.sweep(), middle.sweep(), end.sweep()))
                        + Math.abs(miss(end.sweep(), late.sweep(), middle.sweep(), start.sweep()))
                <= Math.max(SWEEP_ERROR, Math.sqrt(fidelity.massError())) * (early.sweep() + late.sweep());
    }

    /** By how much the parabola through the values at 0, ½ and 1 misses the one at ¼. */
    private static double miss(double start, double quarter, double middle, double end) {
        return quarter - (3 * start + 6 * middle - end) / 8;
    }

    /** How far the parabolas through five evenly spaced values get from the middle one, at most. */
    private static double reach(double start, double early, double middle, double late, double end) {
        return Math.max(
                Math.abs(start - middle) + Math.abs(start - 2 * early + middle) / 2,
                Math.abs(end - middle) + Math.abs(end - 2 * late + middle) / 2);
    }

    /** The mass that the chain holds once it is moved along the first axis, as it is in the given copy. */
    double weigh(Chain placed, Sweep sweep, Cutter.BorderVisitor borders) {
        double mass = 0;
        double conductance = 0;
        double doubt = 0;
        for (int piece = 0; piece < placed.size(); piece++) {
            mass += sweep.along(placed, piece);
            int rival = rival(piece);
            if (rival != PricedSites.NONE) {
                int at = STRIDE * piece;
                conductance += sweep.weighted(weights[at], weights[at + 1], weights[at + 2]);
                doubt += weights[at + 3] * sweep.weighted(1, 1, 1);
                if (rival != rival(piece + 1)) {
                    borders.border(rival, Math.max(0, conductance), Math.abs(doubt));
                    conductance = 0;
                    doubt = 0;
                }
            }
        }
        return mass;
    }

    /** The number of times that the chain has gone round the globe, eastwards. */
    int turns() {
        return chain.size() == 0 ? 0 : (int) Math.rint((lastX() - chain.start(0, 0)) / period);
    }

    /**
     * Closes a chain that has gone round the globe, by way of the pole on its left. The two meridians that this adds
     * start from the vertex nearest that pole, so that they cross no border.
     */
    void closeRound(double pole) {
        double lap = turns() * period;
        int nearest = 0;
        for (int vertex = 1; vertex < chain.size(); vertex++) {
            nearest = lap * chain.start(vertex, 1) > lap * chain.start(nearest, 1) ? vertex : nearest;
        }
        Chain old = new Chain();
        old.copy(chain, 0);
        int[] oldRivals = IntStream.range(0, old.size()).map(this::rival).toArray();
        double[] oldWeights = Arrays.copyOf(weights, STRIDE * old.size());
        chain.clear();
        rivals.clear();
        for (int step = 0; step < old.size() - 1; step++) {
            int piece = (nearest + step) % (old.size() - 1);
            double shift = piece < nearest ? lap : 0;
            int at = STRIDE * piece;
            moveTo(old.start(piece, 0) + shift, old.start(piece, 1));
            chain.curveTo(old.end(piece, 0) + shift, old.end(piece, 1), old.bend(piece, 0), old.bend(piece, 1));
            label(oldRivals[piece], oldWeights[at], oldWeights[at + 1], oldWeights[at + 2], oldWeights[at + 3]);
        }
        moveTo(chain.start(0, 0) + lap, chain.start(0, 1));
        moveTo(chain.start(0, 0) + lap, pole);
        moveTo(chain.start(0, 0), pole);
    }

    /** Makes the chain a hole in the whole globe, by adding a rectangle of one period that starts at a longitude. */
    void surround(double west, double south, double north) {
        double x = chain.size() == 0 ? west : chain.start(0, 0);
        double y = chain.size() == 0 ? south : chain.start(0, 1);
        moveTo(x, y);
        moveTo(x, south);
        moveTo(west + period, south);
        moveTo(west + period, north);
        moveTo(west, north);
        moveTo(west, south);
        moveTo(x, south);
    }
}

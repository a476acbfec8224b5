package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;

/** Chooses where to cut a box in two: at a pixel edge or other jump in the density if it can, and else in the middle. */
public final class Bisection {
    /** Depths are stored in a byte. */
    private static final int MAX_DEPTH = 250;

    /** Below this width, in the frame, a box's corners have too few digits between them. */
    private static final double MIN_WIDTH = 1e-12;

    /** A jump across an axis is not worth cutting at while that axis is shorter than this share of the longest. */
    private static final double SHORT_AXIS = 0.3;

    private final Measure measure;
    private int axis;
    private double cut;

    public Bisection(Measure measure) {
        this.measure = measure;
    }

    public static boolean isPossible(Extent box, int depth) {
        return depth < MAX_DEPTH && box.longestSide() > MIN_WIDTH;
    }

    public void choose(Extent box) {
        axis = box.longestAxis();
        cut = box.center[axis];
        double longest = SHORT_AXIS * box.half[axis];
        for (int other = 0; other < box.dimension; other++) {
            double step = box.half[other] > longest ? measure.step(box, other) : Double.NaN;
            if (!Double.isNaN(step)) {
                longest = box.half[other];
                axis = other;
                cut = step;
            }
        }
    }

    /** Chooses a plane through one of the sites, along which its cost has a kink, and says whether the box has one. */
    public boolean chooseKink(Extent box, Kernel kernel, int[] sites, int[] list, int from, int to) {
        double widest = 0;
        for (int other = 0; other < box.dimension; other++) {
            double kink = Double.NaN;
            for (int i = from; i < to; i++) {
                kink = box.moreCentral(other, kink, kernel.position(sites[list[i]], other));
            }
            if (!Double.isNaN(kink) && box.half[other] > widest) {
                widest = box.half[other];
                axis = other;
                cut = kink;
            }
        }
        return widest > 0;
    }

    public int axis() {
        return axis;
    }

    public double cut() {
        return cut;
    }
}

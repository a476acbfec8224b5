package dev.catchment.solver.auction;

import org.jspecify.annotations.Nullable;

/**
 * A level's boxes, seen as a function from prices to the masses of cells.
 *
 * <p>It also has an <em>easing</em>: at 0 it is the real problem, and toward 1 it turns into one that is easier to
 * solve, with strictly convex costs and no empty space.
 */
interface Market {
    Balance weigh(double[] prices, double easing);

    /** What bends steps so that they empty no cell, or null if the market knows no such thing. */
    default @Nullable Slack slack() {
        return null;
    }

    /** The greatest easing from which to go straight to 0. */
    double lastEasing();

    /** The prices at an easing that correspond best to the given ones at easing 0. */
    double[] eased(double[] prices, double easing);
}

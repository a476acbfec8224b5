package dev.catchment.solver.shifts;

import dev.catchment.solver.search.Capacities;

/** How far the true cells of a level's prices are from their sites' masses. It is an estimate; docs/method.md has its terms. */
final class MassErrors {
    /** A first-order estimate of an error is trusted to this share, for the orders that it leaves out. */
    private static final double CAUTION = 0.25;
    /** The relative error in a mass that rounding can cause, with a wide margin. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    private final LevelTotals totals;
    private final Capacities capacities;

    MassErrors(LevelTotals totals) {
        this.totals = totals;

        capacities = totals.model().capacities();
    }

    /** The best estimate of the mass in a site's true cell. Where it ties, shifts define no cell, and the plan stands for it. */
    double mass(int site) {
        return Math.max(0, totals.cells().masses()[site] + (totals.isTied(site) ? 0 : totals.massErrors()[site]));
    }

    /** The share by which a site's true cell may break a limit, or miss one that binds. */
    double of(int site) {
        double doubt =
                totals.isTied(site) ? 0 : CAUTION * Math.abs(totals.massErrors()[site]) + totals.massDoubts()[site];

        double price = totals.prices()[site];
        double least = price < 0 ? capacities.most(site) : capacities.least(site);
        double most = price > 0 ? capacities.least(site) : capacities.most(site);
        double lacking = least > 0 ? (least - mass(site) + doubt) / least : 0;
        double excess = most > 0 && (most < 1 || least >= 1) ? (mass(site) + doubt - most) / most : 0;
        return Math.max(0, Math.max(lacking, excess)) + ROUNDING;
    }

    /** The part of that which smaller boxes would mend. */
    double ofCuts(int site) {
        return of(site) - totals.planError(site);
    }

    double worst() {
        return totals.worst(this::of);
    }
}

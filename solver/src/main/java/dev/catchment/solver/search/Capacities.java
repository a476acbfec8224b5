package dev.catchment.solver.search;

import java.util.Arrays;

/**
 * The least and the most that each site takes, as shares of the whole. Where they differ the dual has a kink at the
 * price 0: a site whose price is above it is held to its least, and one below it to its most.
 */
public final class Capacities {
    private final double[] least;
    private final double[] most;
    private final boolean exact;

    public Capacities(double[] least, double[] most) {
        this.least = least;
        this.most = most;
        exact = Arrays.equals(least, most);
    }

    public static Capacities exactly(double[] masses) {
        return new Capacities(masses, masses);
    }

    public int size() {
        return least.length;
    }

    public double least(int site) {
        return least[site];
    }

    public double most(int site) {
        return most[site];
    }

    /** Whether every site's mass is fixed. Only differences of prices matter then. */
    public boolean isExact() {
        return exact;
    }

    public boolean hasKink(int site) {
        return least[site] < most[site];
    }

    /** The mass that a site must have at a price, given the mass that it has. */
    public double due(int site, double price, double mass) {
        return price > 0 ? least[site] : price < 0 ? most[site] : Math.max(least[site], Math.min(most[site], mass));
    }

    /** The mass that must move for every site to be within its limits. */
    public double infeasibility(double[] masses) {
        double lacking = 0;
        double excess = 0;
        for (int site = 0; site < masses.length; site++) {
            lacking += Math.max(0, least[site] - masses[site]);
            excess += Math.max(0, masses[site] - most[site]);
        }
        return Math.max(lacking, excess);
    }

    /** A positive mass of the size that the site is likely to take. */
    public double typical(int site) {
        return Math.max(least[site], Math.min(most[site], 1.0 / least.length));
    }

    /** The nearest price that a best answer may have: a limit that cannot bind is worth nothing. */
    public double admissible(int site, double price) {
        boolean idle = hasKink(site) && (price > 0 ? least[site] == 0 : most[site] >= 1);
        return idle ? 0 : price;
    }
}

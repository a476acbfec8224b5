package dev.catchment.solver.search;

import dev.catchment.solver.geometry.Sums;
import java.util.Arrays;

/**
 * A price for every site, as the sum of two doubles. Ties and very thin cells turn on digits that one double would
 * lose, so small steps add up in the nudges while the bases stay as they are.
 */
public record Prices(double[] bases, double[] nudges) {
    /** Nudges that outgrow this share of the largest base no longer hold enough extra digits, and are folded in. */
    private static final double LARGEST_NUDGE = 0x1p-24;

    public static Prices of(double[] values) {
        return new Prices(values, new double[values.length]);
    }

    public static Prices zero(int sites) {
        return of(new double[sites]);
    }

    public int size() {
        return bases.length;
    }

    public double get(int site) {
        return bases[site] + nudges[site];
    }

    public double[] values() {
        double[] values = new double[size()];
        Arrays.setAll(values, this::get);
        return values;
    }

    /** These prices after a share of a step. A step of minus a price brings it to exactly 0. */
    public Prices plus(double share, double[] step) {
        double[] newBases = bases.clone();
        double[] newNudges = new double[size()];
        for (int site = 0; site < newNudges.length; site++) {
            if (share * step[site] == -get(site)) {
                newBases[site] = 0;
            } else {
                newNudges[site] = nudges[site] + share * step[site];
            }
        }
        if (largest(newNudges) > LARGEST_NUDGE * largest(newBases)) {
            for (int site = 0; site < newNudges.length; site++) {
                double sum = newBases[site] + newNudges[site];
                newNudges[site] = Sums.lost(newBases[site], newNudges[site], sum);
                newBases[site] = sum;
            }
        }
        return new Prices(newBases, newNudges);
    }

    /** The step that leads here from other prices. */
    public double[] minus(Prices other) {
        double[] step = new double[size()];
        Arrays.setAll(step, site -> (bases[site] - other.bases[site]) + (nudges[site] - other.nudges[site]));
        return step;
    }

    /** The prices of the given sites, in their order. */
    public Prices pick(int[] sites) {
        double[] pickedBases = new double[sites.length];
        double[] pickedNudges = new double[sites.length];
        for (int i = 0; i < sites.length; i++) {
            pickedBases[i] = bases[sites[i]];
            pickedNudges[i] = nudges[sites[i]];
        }
        return new Prices(pickedBases, pickedNudges);
    }

    /** The most that a step changes any difference of two prices. */
    public static double drift(double[] step) {
        double least = step[0];
        double most = step[0];
        for (double change : step) {
            least = Math.min(least, change);
            most = Math.max(most, change);
        }
        return most - least;
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}

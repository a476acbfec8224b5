package dev.catchment.solver.auction;

import java.util.stream.IntStream;

/**
 * Some prices, and how well they fill the sites.
 *
 * @param misfit the root mean square of the cells' relative errors, weighted by mass
 * @param worst the largest relative error
 * @param leanest the least ratio of a cell's mass to its site's
 * @param misplaced the mass that is in the wrong cells
 */
record Trial(
        double[] prices,
        double easing,
        Balance balance,
        double misfit,
        double worst,
        double leanest,
        double misplaced) {
    static Trial of(Market market, double[] shares, double[] prices, double easing) {
        Balance balance = market.weigh(prices, easing);
        double squares = 0;
        double worst = 0;
        double leanest = 1;
        double misplaced = 0;
        for (int site = 0; site < shares.length; site++) {
            double error = Math.abs(balance.masses()[site] - shares[site]);
            squares += error * error / shares[site];
            worst = Math.max(worst, error / shares[site]);
            leanest = Math.min(leanest, balance.masses()[site] / shares[site]);
            misplaced += error / 2;
        }
        return new Trial(prices, easing, balance, Math.sqrt(squares), worst, leanest, misplaced);
    }

    /** Whether the dual still rises along a step that led here. It is concave, so it then rose all the way. */
    boolean climbs(double[] step, double[] shares) {
        return IntStream.range(0, shares.length)
                        .mapToDouble(site -> step[site] * (shares[site] - balance.masses()[site]))
                        .sum()
                > 0;
    }

    /** Whether every cell keeps at least a share of what it had before, or of its due if that is less. */
    boolean keeps(double share, Trial before, double[] shares) {
        for (int site = 0; site < shares.length; site++) {
            if (!(balance.masses()[site]
                    >= share * Math.min(shares[site], before.balance.masses()[site]))) {
                return false;
            }
        }
        return true;
    }
}

package dev.catchment.solver.auction;

import java.util.Arrays;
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

    /** The derivative of the dual, which is concave, along a step. */
    double slope(double[] step, double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToDouble(site -> step[site] * (shares[site] - balance.masses()[site]))
                .sum();
    }

    double[] shortfalls(double[] shares) {
        return Prices.plus(shares, -1, balance.masses());
    }

    /** The change of masses to aim for. A linear model cannot foresee more than a doubling, so no cell is asked for more. */
    double[] demand(double[] shares) {
        double[] demand = shortfalls(shares);
        double gains = 0;
        double losses = 0;
        for (int site = 0; site < demand.length; site++) {
            demand[site] = Math.min(demand[site], balance.masses()[site]);
            gains += Math.max(0, demand[site]);
            losses -= Math.min(0, demand[site]);
        }
        double given = losses > gains ? gains / losses : 1;
        Arrays.setAll(demand, site -> demand[site] < 0 ? given * demand[site] : demand[site]);
        return demand;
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

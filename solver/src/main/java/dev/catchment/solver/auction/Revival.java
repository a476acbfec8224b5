package dev.catchment.solver.auction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Mends the few prices that a small change to a problem has made far wrong. A target that has moved may lose its whole
 * cell or swallow its neighbours', and Newton's method cannot start while a cell is empty.
 *
 * <p>A cell's mass rises with its own price. So each such price is bracketed and bisected, all at once, with only their
 * own boxes weighed. Swollen cells go first, since shrinking them gives their victims' cells back.
 */
final class Revival {
    /** A cell is mended when it holds between this share of its due, and its due divided by this. */
    private static final double NEARLY = 0.7;

    /** If more of the cells than this are empty, the prices are no good start, and are left to an eased market. */
    private static final double MOST_STARVED = 0.1;

    private static final double STARVED = 0.05;
    private static final int MAX_PASSES = 4;
    private static final int MAX_PROBES = 12;

    private final OpenMarket market;
    private final double[] shares;
    private final double[] prices;

    Revival(OpenMarket market, double[] shares, double[] start) {
        this.market = market;
        this.shares = shares;
        prices = start.clone();
    }

    double[] prices(BooleanSupplier late) {
        for (int pass = 0; pass < MAX_PASSES && !late.getAsBoolean(); pass++) {
            Balance balance = market.weigh(prices, 0);
            double[] masses = balance.masses();
            int[] starved = sites().filter(site -> masses[site] < STARVED * shares[site])
                    .toArray();
            if (starved.length == 0 || starved.length > Math.max(1, MOST_STARVED * shares.length)) {
                break;
            }
            int[] swollen =
                    sites().filter(site -> NEARLY * masses[site] > shares[site]).toArray();
            settle(swollen, balance.typicalRise());
            settle(starved, balance.typicalRise());
        }
        return prices;
    }

    private IntStream sites() {
        return IntStream.range(0, shares.length);
    }

    private void settle(int[] sites, double stride) {
        List<Bracket> open = new ArrayList<>();
        for (int site : sites) {
            open.add(new Bracket(site, stride));
        }
        for (int probe = 0; probe < MAX_PROBES && !open.isEmpty(); probe++) {
            BitSet chosen = new BitSet();
            open.forEach(bracket -> chosen.set(bracket.site));
            double[] found = market.weigh(prices, 0, chosen::get).masses();
            open.removeIf(bracket -> !bracket.move(found[bracket.site] / shares[bracket.site]));
        }
    }

    private final class Bracket {
        private final int site;
        private double stride;
        private double tooLow = Double.NEGATIVE_INFINITY;
        private double tooHigh = Double.POSITIVE_INFINITY;

        Bracket(int site, double stride) {
            this.site = site;
            this.stride = stride;
        }

        /** Moves the price, unless the cell is nearly as full as it should be. */
        boolean move(double fullness) {
            if (fullness < NEARLY) {
                tooLow = prices[site];
                prices[site] = Math.min(tooLow + stride, (tooLow + tooHigh) / 2);
            } else if (NEARLY * fullness > 1) {
                tooHigh = prices[site];
                prices[site] = Math.max(tooHigh - stride, (tooLow + tooHigh) / 2);
            } else {
                return false;
            }
            stride *= 2;
            return true;
        }
    }
}

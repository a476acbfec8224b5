package dev.catchment.solver.auction;

import dev.catchment.solver.geometry.Sums;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Arithmetic on a price for every site. */
final class Prices {
    private Prices() {}

    static double[] plus(double[] prices, double factor, double[] step) {
        double[] sum = new double[prices.length];
        for (int site = 0; site < sum.length; site++) {
            sum[site] = prices[site] + factor * step[site];
        }
        return sum;
    }

    static double[] times(double factor, double[] step) {
        return plus(new double[step.length], factor, step);
    }

    /** The most that a step changes any difference of two prices. Only differences matter. */
    static double drift(double[] step) {
        double least = step[0];
        double most = step[0];
        for (double change : step) {
            least = Math.min(least, change);
            most = Math.max(most, change);
        }
        return most - least;
    }

    /** The same prices with a mass-weighted mean of 0, where they have the most digits to spare. */
    static double[] centered(double[] prices, double[] shares) {
        double mean = Sums.of(IntStream.range(0, prices.length)
                .mapToDouble(site -> prices[site] * shares[site])
                .toArray());
        return Arrays.stream(prices).map(price -> price - mean).toArray();
    }
}

package dev.catchment.solver.search;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The step that maximises a quadratic model of the dual, kinks included.
 *
 * <p>With exact masses that is one Laplacian system. With limits, each site is either <em>pinned</em> at the price 0 or
 * held to one of its limits, and the primal-dual active set method finds which (Hintermüller, Ito and Kunisch, SIAM J.
 * Optim. 13(3), 2002).
 */
final class NewtonDirection {
    /** The active set moves by about one ring of neighbours a round. What is left is found by later Newton steps. */
    private static final int MAX_ROUNDS = 32;
    /** Changing many sites at once may cycle, so after this many rounds only one changes in each. */
    private static final int BOLD_ROUNDS = 12;

    private final Capacities capacities;
    private final Prices prices;
    private final double[] masses;
    private final Borders borders;
    private final double[] ground;
    private final Workers workers;
    private final double[] scales;
    /** Per site with a kink: 1 if it is held to its least, −1 to its most, and 0 if it is pinned. */
    private final int[] sides;

    private NewtonDirection(
            Capacities capacities, Prices prices, double[] masses, Borders borders, double[] ground, Workers workers) {
        this.workers = workers;
        this.capacities = capacities;
        this.prices = prices;
        this.masses = masses;
        this.borders = borders;
        this.ground = ground;
        scales = new double[masses.length];
        Arrays.setAll(scales, capacities::typical);
        sides = new int[masses.length];
        Arrays.setAll(
                sides, site -> prices.get(site) == 0 ? side(site, masses[site]) : (int) Math.signum(prices.get(site)));
    }

    /** The step that fills the sites if the masses change by (L + G) times it, to the given relative accuracy. */
    static double[] of(
            Capacities capacities,
            Prices prices,
            double[] masses,
            Borders borders,
            double[] ground,
            double accuracy,
            Workers workers) {
        NewtonDirection direction = new NewtonDirection(capacities, prices, masses, borders, ground, workers);
        return capacities.isExact() ? direction.withExactMasses(accuracy) : direction.withLimits(accuracy);
    }

    /** Rounding leaves the shortfalls a small sum, and the step a common part. Neither means anything. */
    private double[] withExactMasses(double accuracy) {
        double[] load = new double[masses.length];
        Arrays.setAll(load, site -> scales[site] - masses[site]);
        double excess = Arrays.stream(load).sum();
        Arrays.setAll(load, site -> load[site] - excess * scales[site]);
        double[] step = new Laplacian(borders, ground, workers).solve(load, scales, accuracy);
        double mean = 0;
        for (int site = 0; site < step.length; site++) {
            mean += step[site] * scales[site];
        }
        for (int site = 0; site < step.length; site++) {
            step[site] -= mean;
        }
        return step;
    }

    private double[] withLimits(double accuracy) {
        double[] step = withActiveSet(accuracy);
        for (int round = 1; round < MAX_ROUNDS && updateActiveSet(step, round > BOLD_ROUNDS); round++) {
            step = withActiveSet(accuracy);
        }
        for (int site = 0; site < step.length; site++) {
            if (capacities.hasKink(site) && sides[site] * (prices.get(site) + step[site]) <= 0) {
                step[site] = -prices.get(site);
            }
        }
        return step;
    }

    private boolean isPinned(int site) {
        return sides[site] == 0 && capacities.hasKink(site);
    }

    /** A pinned site's step is known, so its borders become part of its neighbours' loads and ground. */
    private double[] withActiveSet(double accuracy) {
        double[] load = new double[masses.length];
        Arrays.setAll(
                load, site -> isPinned(site) ? 0 : capacities.due(site, sides[site], masses[site]) - masses[site]);
        double[] weights = borders.weights().clone();
        double[] leaks = ground.clone();
        int[] pairs = borders.pairs();
        for (int end = 0; end < pairs.length; end++) {
            if (isPinned(pairs[end])) {
                weights[end / 2] = 0;
                if (!isPinned(pairs[end ^ 1])) {
                    leaks[pairs[end ^ 1]] += borders.weights()[end / 2];
                    load[pairs[end ^ 1]] -= borders.weights()[end / 2] * prices.get(pairs[end]);
                }
            }
        }
        double[] step =
                new Laplacian(new Borders(pairs, weights, new double[0]), leaks, workers).solve(load, scales, accuracy);
        Arrays.setAll(step, site -> isPinned(site) ? -prices.get(site) : step[site]);
        return step;
    }

    /**
     * Pins the prices that cross 0, and frees the pinned sites that would break a limit. Says whether any did. With none
     * pinned, all prices move together, and it is only the first to reach 0 that stops them.
     */
    private boolean updateActiveSet(double[] step, boolean singly) {
        int[] crossing = sites().filter(
                        site -> capacities.hasKink(site) && sides[site] * (prices.get(site) + step[site]) < 0)
                .toArray();
        if (crossing.length > 0 && (singly || sites().noneMatch(this::isPinned))) {
            sides[
                    Arrays.stream(crossing)
                            .boxed()
                            .min(Comparator.comparingDouble(site -> Math.abs(prices.get(site) / step[site])))
                            .orElseThrow()] = 0;
            return true;
        }
        double[] predicted = new double[step.length];
        Arrays.setAll(predicted, site -> masses[site] + ground[site] * step[site]);
        Laplacian.addFlows(borders.pairs(), borders.weights(), step, predicted);
        int[] freed = sites().filter(site -> isPinned(site) && side(site, predicted[site]) != 0)
                .limit(singly ? 1 : step.length)
                .toArray();
        for (int site : freed) {
            sides[site] = side(site, predicted[site]);
        }
        for (int site : crossing) {
            sides[site] = 0;
        }
        return crossing.length + freed.length > 0;
    }

    private IntStream sites() {
        return IntStream.range(0, sides.length);
    }

    private int side(int site, double mass) {
        int side = mass < capacities.least(site) ? 1 : mass > capacities.most(site) ? -1 : 0;
        return (int) capacities.admissible(site, side);
    }
}

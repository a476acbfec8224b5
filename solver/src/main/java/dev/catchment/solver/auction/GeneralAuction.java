package dev.catchment.solver.auction;

import dev.catchment.solver.geometry.Sums;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Walsh and Dieci's general auction: real-valued masses, so a box may be split between sites, with ε-scaling.
 *
 * <p>Every box claims its cheapest site, counting that site's <em>toll</em>. A claim's limit is the toll at which the
 * box would rather go elsewhere. An overfull site gives up claims whose limit is under its toll, and they bid for
 * their next best; when it has none left, it raises its toll to ε over the lowest limit. Raising by at least ε, as in
 * Bertsekas's ε-relaxation, keeps slivers of mass from circling for ever.
 *
 * <p>At the end no mass pays more than ε over its cheapest choice, so the plan is within ε per unit of optimal.
 */
public final class GeneralAuction {
    private static final double SCALING = 6;
    private static final int STEPS_PER_CHECK = 1 << 16;

    private final double[] masses;
    private final int[] starts;
    private final int[] sites;
    private final double[] costs;
    private final int[] boxOfSlot;
    private final double[] held;
    private final double[] capacities;
    private final double[] slack;
    private final double[] tolls;
    private final double[] mostTolls;
    private final ClaimHeap[] claims;
    private final IntArrayFIFOQueue overfull = new IntArrayFIFOQueue();
    private final boolean[] queued;
    private final BooleanSupplier stop;
    private double[] excess;
    private long steps;

    /**
     * Sets up an auction.
     *
     * @param slack per site, an excess small enough to be rounding
     * @param stop asked now and then whether to give up
     */
    public GeneralAuction(Bidders bidders, double[] capacities, double[] slack, BooleanSupplier stop) {
        this.capacities = capacities;
        this.slack = slack;
        this.stop = stop;
        masses = bidders.masses();
        starts = bidders.starts();
        sites = bidders.sites();
        costs = bidders.costs();
        held = new double[sites.length];
        boxOfSlot = new int[sites.length];
        int[] expected = new int[capacities.length];
        for (int box = 0; box < masses.length; box++) {
            Arrays.fill(boxOfSlot, starts[box], starts[box + 1], box);
            expected[sites[starts[box]]]++;
        }
        tolls = new double[capacities.length];
        mostTolls = new double[capacities.length];
        Arrays.fill(mostTolls, Double.POSITIVE_INFINITY);
        excess = new double[capacities.length];
        queued = new boolean[capacities.length];
        claims = Arrays.stream(expected)
                .mapToObj(count -> new ClaimHeap(count + count / 8))
                .toArray(ClaimHeap[]::new);
    }

    /**
     * Runs rounds with ever smaller ε, each from the last one's tolls. It gives up if a toll passes the ceiling, which
     * is what happens when the boxes' lists allow no plan that fills every site. Every box is held even then.
     */
    public void run(double firstEpsilon, double lastEpsilon, double tollCeiling) {
        double epsilon = Math.max(firstEpsilon, lastEpsilon);
        while (round(epsilon, tollCeiling) && epsilon > lastEpsilon) {
            // From tolls that were right to within ε, none need rise by 2ε for each site, unless to shed dust that the
            // last round left spread over several. That has nowhere to go, and would circle while tolls crept up.
            double rise = 2 * epsilon * (tolls.length + 1);
            Arrays.setAll(mostTolls, site -> tolls[site] + rise);
            epsilon = Math.max(lastEpsilon, epsilon / SCALING);
        }
    }

    /** Per site, how far its price has fallen. */
    public double[] tolls() {
        return tolls;
    }

    /** The mass that a slot's site holds of its box. */
    double held(int slot) {
        return held[slot];
    }

    private boolean round(double epsilon, double tollCeiling) {
        Arrays.fill(held, 0);
        Arrays.stream(claims).forEach(ClaimHeap::clear);
        Sums loads = new Sums(capacities.length);
        for (int box = 0; box < masses.length; box++) {
            int slot = cheapest(box, -1);
            claim(slot, masses[box]);
            loads.add(sites[slot], masses[box]);
        }
        for (int site = 0; site < capacities.length; site++) {
            loads.add(site, -capacities[site]);
        }
        excess = loads.toArray();
        IntStream.range(0, capacities.length).forEach(this::enqueueIfOverfull);
        while (!overfull.isEmpty()) {
            int site = overfull.dequeueInt();
            queued[site] = false;
            if (!shed(site, epsilon) || tolls[site] > tollCeiling) {
                return false;
            }
        }
        return true;
    }

    private boolean shed(int site, double epsilon) {
        ClaimHeap heap = claims[site];
        while (excess[site] > slack[site] && tolls[site] <= mostTolls[site]) {
            if (heap.isEmpty() || (++steps % STEPS_PER_CHECK == 0 && stop.getAsBoolean())) {
                return false;
            }
            int slot = heap.topSlot();
            int next = cheapest(boxOfSlot[slot], slot);
            double limit = limit(slot, next);
            if (limit < tolls[site]) {
                move(slot, next, Math.min(held[slot], excess[site]));
            } else if (limit > heap.topLimit()) {
                // Tolls only rise, so a stored limit can only be too low.
                heap.raiseTop(limit);
            } else {
                tolls[site] = Math.max(limit + epsilon, Math.nextUp(limit));
            }
        }
        return true;
    }

    private void move(int from, int to, double mass) {
        held[from] -= mass;
        if (held[from] == 0) {
            claims[sites[from]].removeTop();
        }
        claim(to, mass);
        excess[sites[from]] -= mass;
        excess[sites[to]] += mass;
        enqueueIfOverfull(sites[to]);
    }

    private void claim(int slot, double mass) {
        if (held[slot] == 0) {
            claims[sites[slot]].add(slot, limit(slot, cheapest(boxOfSlot[slot], slot)));
        }
        held[slot] += mass;
    }

    private void enqueueIfOverfull(int site) {
        if (excess[site] > slack[site] && !queued[site]) {
            queued[site] = true;
            overfull.enqueue(site);
        }
    }

    private double limit(int slot, int next) {
        return costs[next] - costs[slot] + tolls[sites[next]];
    }

    /** The box's cheapest slot, other than the one given. */
    private int cheapest(int box, int except) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int slot = starts[box]; slot < starts[box + 1]; slot++) {
            double price = costs[slot] + tolls[sites[slot]];
            if (price < least && slot != except) {
                least = price;
                best = slot;
            }
        }
        return best;
    }
}

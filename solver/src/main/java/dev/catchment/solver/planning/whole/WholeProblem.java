package dev.catchment.solver.planning.whole;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A generalised assignment problem: each unit is to take exactly one of its pairs, so that every site's load is within its
 * limits, at the least cost. A <em>choice</em> is an array with one pair for each unit.
 *
 * @param supplies per unit
 * @param starts per unit, its first pair; one more entry ends the last
 * @param sites per pair
 * @param costs per pair, for each unit of supply
 * @param least per site, less what it gets from units that are not in the problem; so it may be below 0
 * @param most per site, likewise
 * @param prices per site, those of the problem in which units may be split
 */
record WholeProblem(
        long[] supplies, int[] starts, int[] sites, double[] costs, long[] least, long[] most, double[] prices) {

    /** A smaller problem, with the unit, the pair and the site that each of its own stands for. */
    record Part(WholeProblem problem, int[] units, int[] pairs, int[] sites) {
        /** The part's own pairs in a choice for the whole. */
        int[] pick(int[] choice) {
            int[] own = new int[units.length];
            for (int unit = 0; unit < own.length; unit++) {
                own[unit] = problem.starts[unit];
                while (pairs[own[unit]] != choice[units[unit]]) {
                    own[unit]++;
                }
            }
            return own;
        }
    }

    int units() {
        return supplies.length;
    }

    long[] loads(int[] choice) {
        long[] loads = new long[least.length];
        for (int unit = 0; unit < choice.length; unit++) {
            loads[sites[choice[unit]]] += supplies[unit];
        }
        return loads;
    }

    double cost(int[] choice) {
        double cost = 0;
        for (int unit = 0; unit < choice.length; unit++) {
            cost += (double) supplies[unit] * costs[choice[unit]];
        }
        return cost;
    }

    /** By how much a load is outside a site's limits. */
    long violation(int site, long load) {
        return Math.max(0, least[site] - load) + Math.max(0, load - most[site]);
    }

    double violation(long[] loads) {
        double violation = 0;
        for (int site = 0; site < loads.length; site++) {
            violation += (double) violation(site, loads[site]);
        }
        return violation;
    }

    /** A pair's cost less its site's price. */
    double net(int pair) {
        return costs[pair] - prices[sites[pair]];
    }

    /** The problem of choosing again for some units, among their present pairs and those that pass a test. */
    Part part(int[] free, IntPredicate allowed, int[] choice, long[] loads) {
        Int2IntOpenHashMap places = new Int2IntOpenHashMap();
        IntArrayList ownSites = new IntArrayList();
        IntArrayList pairs = new IntArrayList();
        int[] ownStarts = new int[free.length + 1];
        for (int unit = 0; unit < free.length; unit++) {
            for (int pair = starts[free[unit]]; pair < starts[free[unit] + 1]; pair++) {
                if (pair == choice[free[unit]] || allowed.test(pair)) {
                    pairs.add(pair);
                    if (!places.containsKey(sites[pair])) {
                        places.put(sites[pair], ownSites.size());
                        ownSites.add(sites[pair]);
                    }
                }
            }
            ownStarts[unit + 1] = pairs.size();
        }
        long[] held = ownSites.intStream().mapToLong(site -> loads[site]).toArray();
        for (int unit : free) {
            held[places.get(sites[choice[unit]])] -= supplies[unit];
        }
        WholeProblem part = new WholeProblem(
                Arrays.stream(free).mapToLong(unit -> supplies[unit]).toArray(),
                ownStarts,
                pairs.intStream().map(pair -> places.get(sites[pair])).toArray(),
                pairs.intStream().mapToDouble(pair -> costs[pair]).toArray(),
                ownSites.intStream()
                        .mapToLong(site -> least[site] - held[places.get(site)])
                        .toArray(),
                ownSites.intStream()
                        .mapToLong(site -> most[site] - held[places.get(site)])
                        .toArray(),
                ownSites.intStream().mapToDouble(site -> prices[site]).toArray());
        return new Part(part, free, pairs.toIntArray(), ownSites.toIntArray());
    }
}

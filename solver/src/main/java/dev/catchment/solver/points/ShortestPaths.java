package dev.catchment.solver.points;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Balances a plan by successive shortest paths (Ahuja, Magnanti and Orlin, <i>Network Flows</i>, 1993, section 9.7), on
 * the graph of the sites alone. An arc from one site to another hands over the point for which that costs least.
 *
 * <p>Every point starts where its cost less the price is least, and the prices are changed so that this stays true. So
 * once the sites are filled, the plan is the best. Limits are arcs to and from one more node, the <em>pool</em>, which
 * holds the spare capacity.
 */
public final class ShortestPaths {
    private static final int NONE = -1;

    private final Choices choices;
    private final long[] least;
    private final long[] most;
    /** Per site, the mass that it is set to take, within its limits. */
    private final long[] taken;
    /** Per node, its mass less that. */
    private final long[] excesses;

    private final double[] prices;
    /** The prices for which the choices were listed. They are complete until one has fallen by the reach. */
    private final double[] opening;

    private final int pool;
    private final List<Int2ObjectLinkedOpenHashMap<Handovers>> arcs;
    private final double[] distances;
    private final int[] parents;
    private final IntArrayList reached = new IntArrayList();
    private final IntArrayList settled = new IntArrayList();
    private final boolean[] isSettled;
    /** Per node, whether a search that passed it found nothing near. */
    private final boolean[] stuck;

    private final KeyedHeap queue = new KeyedHeap();

    /** The points that one site could hand to another, by what that adds to the cost. Those that have left are skipped. */
    private final class Handovers {
        private final KeyedHeap points = new KeyedHeap();

        boolean any(int from) {
            while (!points.isEmpty() && choices.held()[choices.slot(points.first(), from)] == 0) {
                points.removeFirst();
            }
            return !points.isEmpty();
        }
    }

    /**
     * A flow from the choices as they stand.
     *
     * @param masses per site, all that it holds now, in doubt or not
     * @param start per site, prices at which every point is where it should be
     */
    public ShortestPaths(Choices choices, long[] masses, long[] least, long[] most, double[] start) {
        this.choices = choices;
        this.least = least;
        this.most = most;
        pool = masses.length;
        prices = Arrays.copyOf(start, pool + 1);
        opening = prices.clone();
        taken = new long[pool];
        excesses = new long[pool + 1];
        for (int site = 0; site < pool; site++) {
            long within = Math.max(least[site], Math.min(most[site], masses[site]));
            taken[site] = prices[site] > 0 ? least[site] : prices[site] < 0 ? most[site] : within;
            excesses[site] = masses[site] - taken[site];
            excesses[pool] -= excesses[site];
        }
        arcs = Stream.generate(Int2ObjectLinkedOpenHashMap<Handovers>::new)
                .limit(pool)
                .toList();
        for (int point = 0; point < choices.size(); point++) {
            for (int slot = choices.starts()[point]; slot < choices.starts()[point + 1]; slot++) {
                if (choices.held()[slot] > 0) {
                    offer(point, slot);
                }
            }
        }
        distances = new double[pool + 1];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        parents = new int[pool + 1];
        isSettled = new boolean[pool + 1];
        stuck = new boolean[pool + 1];
    }

    private void offer(int point, int own) {
        for (int slot = choices.starts()[point]; slot < choices.starts()[point + 1]; slot++) {
            if (slot != own) {
                arcs.get(choices.sites()[own])
                        .computeIfAbsent(choices.sites()[slot], site -> new Handovers())
                        .points
                        .add(point, choices.costs()[slot] - choices.costs()[own]);
            }
        }
    }

    /**
     * Moves every excess that it can without lowering any price by more than the reach, and says whether that was all.
     *
     * @param stop asked before each path
     */
    public boolean balance(double reach, BooleanSupplier stop) {
        boolean balanced = true;
        for (int node = 0; node <= pool; node++) {
            while (excesses[node] > 0 && !stuck[node] && !stop.getAsBoolean()) {
                int sink = search(node, reach);
                if (sink == NONE) {
                    settled.forEach(other -> stuck[other] = true);
                } else {
                    augment(node, sink);
                }
            }
            balanced &= excesses[node] <= 0;
        }
        return balanced;
    }

    /** The prices, from which rounding has been removed where a site's limits say what their sign must be. */
    public double[] prices() {
        double[] found = new double[pool];
        for (int site = 0; site < pool; site++) {
            double price = prices[site] - prices[pool];
            price = taken[site] > least[site] ? Math.min(0, price) : price;
            found[site] = (taken[site] < most[site] ? Math.max(0, price) : price) + 0.0;
        }
        return found;
    }

    /** Dijkstra's search for the nearest node that is short. It lowers the prices that make that path cost nothing or, if there is none within the reach, that much less. */
    private int search(int source, double reach) {
        reached.forEach(node -> {
            distances[node] = Double.POSITIVE_INFINITY;
            isSettled[node] = false;
        });
        reached.clear();
        settled.clear();
        queue.clear();
        distances[source] = 0;
        reached.add(source);
        queue.add(source, 0);
        double limit = reach;
        while (!queue.isEmpty() && queue.firstKey() <= limit) {
            int node = queue.removeFirst();
            if (excesses[node] < 0) {
                settled.forEach(other -> prices[other] -= distances[node] - distances[other]);
                return node;
            } else if (!isSettled[node]) {
                isSettled[node] = true;
                settled.add(node);
                limit = Math.min(limit, distances[node] + Math.max(0, reach - (opening[node] - prices[node])));
                expand(node);
            }
        }
        double farthest = limit;
        settled.forEach(other -> prices[other] -= farthest - distances[other]);
        return NONE;
    }

    private void expand(int node) {
        if (node == pool) {
            for (int site = 0; site < pool; site++) {
                if (taken[site] > least[site]) {
                    relax(pool, site, 0);
                }
            }
            return;
        }
        if (taken[node] < most[node]) {
            relax(node, pool, 0);
        }
        arcs.get(node).int2ObjectEntrySet().fastForEach(arc -> {
            if (!isSettled[arc.getIntKey()] && arc.getValue().any(node)) {
                relax(node, arc.getIntKey(), arc.getValue().points.firstKey());
            }
        });
    }

    private void relax(int from, int to, double cost) {
        double distance = distances[from] + Math.max(0, cost + (prices[from] - prices[to]));
        if (distance < distances[to]) {
            if (distances[to] == Double.POSITIVE_INFINITY) {
                reached.add(to);
            }
            distances[to] = distance;
            parents[to] = from;
            queue.add(to, distance);
        }
    }

    /** Arcs are taken from the sink backward, so that no point is offered on an arc that is still to be used. */
    private void augment(int source, int sink) {
        long amount = Math.min(excesses[source], -excesses[sink]);
        for (int to = sink; to != source; to = parents[to]) {
            amount = Math.min(amount, capacity(parents[to], to));
        }
        for (int to = sink; to != source; to = parents[to]) {
            push(parents[to], to, amount);
        }
        excesses[source] -= amount;
        excesses[sink] += amount;
    }

    private long capacity(int from, int to) {
        if (from == pool) {
            return taken[to] - least[to];
        }
        return to == pool ? most[from] - taken[from] : choices.held()[choices.slot(cheapest(from, to), from)];
    }

    private int cheapest(int from, int to) {
        return arcs.get(from).get(to).points.first();
    }

    private void push(int from, int to, long amount) {
        if (from == pool) {
            taken[to] -= amount;
        } else if (to == pool) {
            taken[from] += amount;
        } else {
            int point = cheapest(from, to);
            int slot = choices.slot(point, to);
            choices.held()[choices.slot(point, from)] -= amount;
            choices.held()[slot] += amount;
            if (choices.held()[slot] == amount) {
                offer(point, slot);
            }
        }
    }
}

package dev.catchment.solver.points;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Makes a best plan a basic one, which has fewer splits than sites. Where costs tie, the split points and their sites may
 * form cycles. Moving mass round such a cycle costs nothing, and is done until one of its shares is empty.
 */
public final class SplitForest {
    private static final int NONE = -1;

    private final Choices choices;
    private final int sites;
    /** The forest so far. Sites are the first nodes, and the split points follow. */
    private final Map<Integer, IntArrayList> neighbors = new HashMap<>();

    private SplitForest(Choices choices, int sites) {
        this.choices = choices;
        this.sites = sites;
    }

    public static void cancelCycles(Choices choices, int sites) {
        SplitForest forest = new SplitForest(choices, sites);
        for (int point = 0; point < choices.size(); point++) {
            int[] slots = IntStream.range(choices.starts()[point], choices.starts()[point + 1])
                    .filter(slot -> choices.held()[slot] > 0)
                    .toArray();
            for (int i = 0; i < slots.length && slots.length > 1; i++) {
                forest.add(sites + point, choices.sites()[slots[i]]);
            }
        }
    }

    private void add(int point, int site) {
        IntArrayList cycle = new IntArrayList();
        if (neighbors.containsKey(point) && findPath(point, site, cycle)) {
            // The path runs from the site to the point. Its first share grows, the next shrinks, and so on round.
            cycle.add(site);
            long amount = Long.MAX_VALUE;
            for (int edge = 1; edge < cycle.size() - 1; edge += 2) {
                amount = Math.min(amount, choices.held()[slot(cycle, edge)]);
            }
            for (int edge = 0; edge < cycle.size() - 1; edge++) {
                choices.held()[slot(cycle, edge)] += edge % 2 == 0 ? amount : -amount;
                if (choices.held()[slot(cycle, edge)] == 0) {
                    neighborsOf(cycle.getInt(edge)).rem(cycle.getInt(edge + 1));
                    neighborsOf(cycle.getInt(edge + 1)).rem(cycle.getInt(edge));
                }
            }
        }
        if (choices.held()[choices.slot(point - sites, site)] > 0) {
            neighborsOf(point).add(site);
            neighborsOf(site).add(point);
        }
    }

    private int slot(IntArrayList path, int edge) {
        int one = path.getInt(edge);
        int other = path.getInt(edge + 1);
        return choices.slot(Math.max(one, other) - sites, Math.min(one, other));
    }

    /** A breadth-first search, which lists the path from its end back to its start. */
    private boolean findPath(int from, int to, IntArrayList path) {
        Int2IntOpenHashMap parents = new Int2IntOpenHashMap();
        parents.put(from, NONE);
        IntArrayList queue = IntArrayList.of(from);
        for (int i = 0; i < queue.size() && !parents.containsKey(to); i++) {
            int node = queue.getInt(i);
            neighborsOf(node).forEach(next -> {
                if (!parents.containsKey(next)) {
                    parents.put(next, node);
                    queue.add(next);
                }
            });
        }
        for (int node = parents.containsKey(to) ? to : NONE; node != NONE; node = parents.get(node)) {
            path.add(node);
        }
        return !path.isEmpty();
    }

    private IntArrayList neighborsOf(int node) {
        return neighbors.computeIfAbsent(node, key -> new IntArrayList());
    }
}

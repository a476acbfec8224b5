package dev.catchment.solver.discrete;

import dev.catchment.solver.level.Plan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.stream.IntStream;

/**
 * Hands a plan down from units to their children. Every site keeps its load, so a plan that keeps the limits still does.
 *
 * <p>The children of a split unit take its shares by the north-west corner rule, with the sites in the order in which they
 * favour the first child over the last. For two children that is the cheapest way. It closes no cycle of split units and
 * their sites, so the plan remains a start for the simplex.
 */
public final class Inheritance {
    private Inheritance() {}

    /** The plan at depth 0: each site gets its least, and the cheapest sites the rest. */
    public static Plan root(TransportProblem problem) {
        CostSource.View view = problem.at(0);
        double[] costs = IntStream.range(0, problem.sites())
                .mapToDouble(site -> problem.finite(view.cost(0, site)) + problem.penalty(site))
                .toArray();
        long rest = problem.supply();
        for (long least : problem.least()) {
            rest -= least;
        }
        Plan.Builder plan = new Plan.Builder(0, 0);
        for (int site : ascending(costs)) {
            long extra = Math.min(rest, problem.most()[site] - problem.least()[site]);
            plan.share(site, problem.least()[site] + extra);
            rest -= extra;
        }
        plan.endUnit();
        return plan.build();
    }

    /** The plan of a run's descendants at a depth. */
    public static Plan descend(TransportProblem problem, Plan plan, int depth) {
        Plan deeper = plan;
        while (deeper.depth() < depth) {
            deeper = children(problem, deeper);
        }
        return deeper;
    }

    private static Plan children(TransportProblem problem, Plan plan) {
        CostSource source = problem.source();
        int depth = plan.depth();
        CostSource.View view = problem.at(depth + 1);
        int child = source.firstChild(depth, plan.first());
        Plan.Builder children = new Plan.Builder(depth + 1, child);
        for (int unit = plan.first(); unit < plan.end(); unit++) {
            int end = source.firstChild(depth, unit + 1);
            if (plan.isSplit(unit)) {
                divide(problem, view, plan, unit, children);
            } else {
                for (int owner = plan.owner(unit); child < end; child++) {
                    children.whole(owner);
                }
            }
            child = end;
        }
        return children.build();
    }

    private static void divide(
            TransportProblem problem, CostSource.View view, Plan plan, int unit, Plan.Builder children) {
        IntArrayList sites = new IntArrayList();
        LongArrayList amounts = new LongArrayList();
        plan.forEachShare(unit, 0, (same, site, amount) -> {
            sites.add(site);
            amounts.add(amount);
        });
        int first = problem.source().firstChild(plan.depth(), unit);
        int end = problem.source().firstChild(plan.depth(), unit + 1);
        double[] leanings = new double[sites.size()];
        for (int i = 0; i < leanings.length; i++) {
            int site = sites.getInt(i);
            leanings[i] = problem.finite(view.cost(first, site)) - problem.finite(view.cost(end - 1, site));
        }
        int[] order = ascending(leanings);
        long[] left = amounts.toLongArray();
        int next = 0;
        for (int child = first; child < end; child++) {
            for (long wanted = problem.source().supply(plan.depth() + 1, child); wanted > 0; ) {
                int share = order[next];
                long amount = Math.min(wanted, left[share]);
                children.share(sites.getInt(share), amount);
                wanted -= amount;
                left[share] -= amount;
                next += left[share] == 0 ? 1 : 0;
            }
            children.endUnit();
        }
    }

    private static int[] ascending(double[] keys) {
        int[] order = new int[keys.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
        IntArrays.mergeSort(order, (a, b) -> Double.compare(keys[a], keys[b]));
        return order;
    }
}

package dev.catchment.solver.planning.whole;

import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/**
 * Where the points of a whole plan may go. A small problem has all its allowed pairs. A large one has those that lose least
 * at the split plan's prices, and a point with only one of those takes no part.
 *
 * @param points the points that have a choice, ascending
 * @param starts per such point, its first pair; one more entry ends the last
 * @param sites per pair
 * @param costs per pair
 * @param complete whether no allowed pair is left out
 */
record Options(int[] points, int[] starts, int[] sites, double[] costs, boolean complete) {
    /** The margin widens until there are this many pairs, which the searches pass through in a millisecond. */
    private static final int PAIRS = 50_000;

    /** In a large problem a point has no more than this many of its cheapest, which is more than meet in a corner. */
    private static final int PER_POINT = 8;

    /** The first margin, as a share of the greatest cost. */
    private static final double NARROWEST = 1e-4;

    private static final int WIDENING = 4;

    /** The options at some prices. They hold every allowed pair of the given plans, which are for the points themselves. */
    static Options of(TransportProblem problem, double[] prices, List<Plan> plans, Workers workers) {
        int size = plans.get(0).size();
        if ((long) size * problem.sites() <= PAIRS) {
            return new Listing(problem, prices, plans, problem.sites()).within(Double.POSITIVE_INFINITY, workers);
        }
        Options options;
        double margin = NARROWEST * problem.ceiling();
        do {
            options = new Listing(problem, prices, plans, PER_POINT).within(margin, workers);
            margin *= WIDENING;
        } while (options.sites.length < PAIRS && margin < WIDENING * problem.ceiling() && !workers.isLate());
        return options;
    }

    /** The pair that gives one of the points to a site, or −1. */
    int pair(int index, int site) {
        int pair = starts[index + 1] - 1;
        while (pair >= starts[index] && sites[pair] != site) {
            pair--;
        }
        return pair >= starts[index] ? pair : -1;
    }

    private static final class Listing implements CostSource.Visitor {
        private static final int POINTS_PER_CHECK = 1 << 16;

        private final CostSource.View view;
        private final double[] prices;
        private final List<Plan> plans;
        private final int perPoint;
        private final IntArrayList points = new IntArrayList();
        private final IntArrayList starts = IntArrayList.of(0);
        private final IntArrayList sites = new IntArrayList();
        private final DoubleArrayList costs = new DoubleArrayList();
        private final Plan.Visitor addShare;

        Listing(TransportProblem problem, double[] prices, List<Plan> plans, int perPoint) {
            this.prices = prices;
            this.plans = plans;
            this.perPoint = perPoint;
            view = problem.at(plans.get(0).depth());
            addShare = (point, site, amount) -> add(site, view.cost(point, site));
        }

        Options within(double margin, Workers workers) {
            int size = plans.get(0).size();
            int from = 0;
            for (; from < size && !workers.isOverdue(); from += POINTS_PER_CHECK) {
                view.listCheapest(from, Math.min(size, from + POINTS_PER_CHECK), prices, margin, this);
            }
            return new Options(
                    points.toIntArray(),
                    starts.toIntArray(),
                    sites.toIntArray(),
                    costs.toDoubleArray(),
                    from >= size && margin == Double.POSITIVE_INFINITY);
        }

        @Override
        public void list(int point, int count, int[] listed, double[] listedCosts) {
            for (Plan plan : plans) {
                plan.forEachShare(point, 0, addShare);
            }
            int[] order = new int[count];
            Arrays.setAll(order, i -> i);
            IntArrays.mergeSort(
                    order,
                    (a, b) -> Double.compare(listedCosts[a] - prices[listed[a]], listedCosts[b] - prices[listed[b]]));
            for (int i = 0; i < Math.min(count, perPoint); i++) {
                add(listed[order[i]], listedCosts[order[i]]);
            }
            if (sites.size() - starts.topInt() > 1) {
                points.add(point);
                starts.add(sites.size());
            }
            sites.size(starts.topInt());
            costs.size(starts.topInt());
        }

        private void add(int site, double cost) {
            for (int pair = starts.topInt(); pair < sites.size(); pair++) {
                if (sites.getInt(pair) == site) {
                    return;
                }
            }
            if (cost < Double.POSITIVE_INFINITY) {
                sites.add(site);
                costs.add(cost);
            }
        }
    }
}

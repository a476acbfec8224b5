package dev.catchment.solver.discrete;

import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Solves one depth of a transport problem without ever listing all its pairs. A <em>round</em> asks the source which pairs
 * the prices favour, lists those, and has the {@link NetworkSimplex} find the best plan on the listed pairs. A unit with
 * none stays where it is, and takes no part.
 *
 * <p>It ends when no pair gains that is not listed already. The prices then prove the plan the best. Each round before
 * that lists a new pair, and no allowed pair is ever dropped, so the rounds are finite.
 */
final class ColumnGeneration {
    /** The source is asked in up to this many tasks. They fix the digits, and threads do not. */
    private static final int TASKS = 16;

    /** A task starts from a list of all the sites, which fewer units than this would not repay. */
    private static final int UNITS_PER_TASK = 512;

    /** A unit offers this many pairs a round. Fewer take more rounds, and more make each pivot slower. */
    private static final int PAIRS_PER_UNIT = 3;

    /** Of the units along a border, about this share is listed though it does not gain. */
    private static final double BORDER_SHARE = 0.5;

    private final TransportProblem problem;
    private final Workers workers;
    private final int depth;
    private final int size;

    private Plan plan;
    private double[] prices;
    private double precision;
    /** The keys of the listed pairs, ascending. */
    private long[] listed = {};

    ColumnGeneration(TransportProblem problem, Plan plan, double[] prices, Workers workers) {
        this.problem = problem;
        this.plan = plan;
        this.prices = prices;
        this.workers = workers;
        depth = plan.depth();
        size = plan.size();
    }

    /** Improves the plan until no more than so many pairs would gain. */
    PricedPlan solve(int negligible) {
        for (int round = 0; !workers.isLate(); round++) {
            List<Offers> offers = askSource();
            if (workers.isLate()) {
                break;
            }
            int gaining = countNew(offers);
            if (round > 0 && gaining <= negligible) {
                return new PricedPlan(plan, prices, true);
            }
            list(offers);
            improve();
        }
        return new PricedPlan(plan, prices, false);
    }

    private List<Offers> askSource() {
        double unitsPerSite = (double) size / problem.sites();
        // Where sites outnumber units, each unit is split among many. A border grows with the root of its cell's units.
        int perUnit = (int) Math.ceil(PAIRS_PER_UNIT * Math.max(1, 1 / unitsPerSite));
        int perBorder = (int) Math.ceil(BORDER_SHARE * Math.sqrt(unitsPerSite));
        int run = Math.max(UNITS_PER_TASK, (size + TASKS - 1) / TASKS);
        return workers.map(
                (size + run - 1) / run,
                task -> new Offers(problem, plan, prices, precision, perUnit, perBorder)
                        .collect(task * run, workers.isLate() ? task * run : Math.min(size, (task + 1) * run)));
    }

    private int countNew(List<Offers> offers) {
        int count = 0;
        for (Offers part : offers) {
            for (int i = 0; i < part.gaining.size(); i++) {
                count += Arrays.binarySearch(listed, part.gaining.getLong(i)) < 0 ? 1 : 0;
            }
        }
        return count;
    }

    /** Lists the offered pairs, and those that the plan uses for these units and for the split ones. */
    private void list(List<Offers> offers) {
        LongArrayList keys = new LongArrayList();
        offers.forEach(part -> part.addTo(keys));
        BitSet offering = new BitSet(size);
        for (int i = 0; i < keys.size(); i++) {
            offering.set(Offers.unit(keys.getLong(i)));
        }
        Plan.Visitor add = (unit, site, amount) -> keys.add(Offers.key(unit, site));
        for (int unit = 0; unit < size; unit++) {
            if (offering.get(unit) || plan.isSplit(unit)) {
                plan.forEachShare(unit, 0, add);
            }
        }
        Arrays.sort(keys.elements(), 0, keys.size());
        listed = union(listed, keys);
    }

    /** Merges two ascending lists, and keeps each key once. */
    private static long[] union(long[] old, LongArrayList added) {
        long[] all = new long[old.length + added.size()];
        int count = 0;
        for (int i = 0, j = 0; i + j < all.length; ) {
            boolean fromOld = j == added.size() || (i < old.length && old[i] <= added.getLong(j));
            long key = fromOld ? old[i++] : added.getLong(j++);
            if (count == 0 || key != all[count - 1]) {
                all[count++] = key;
            }
        }
        return Arrays.copyOf(all, count);
    }

    private void improve() {
        IntArrayList units = new IntArrayList();
        Network network = network(units);
        NetworkSimplex simplex = new NetworkSimplex(network, prices, 0);
        if (simplex.solve(workers::isLate)) {
            prices = simplex.prices();
            precision = 2 * simplex.precision();
        }
        Plan.Builder improved = new Plan.Builder(depth, 0);
        int next = 0;
        for (int index = 0; index < units.size(); index++) {
            improved.copy(plan, next, units.getInt(index));
            for (int pair = network.start(index); pair < network.start(index + 1); pair++) {
                improved.share(network.site(pair), simplex.flow(pair));
            }
            improved.endUnit();
            next = units.getInt(index) + 1;
        }
        plan = improved.copy(plan, next, size).build();
    }

    /** The network of the listed pairs, with the plan as its flow. Its units are added to a list. */
    private Network network(IntArrayList units) {
        CostSource source = problem.source();
        CostSource.View view = problem.at(depth);
        Network network = new Network(problem.sites());
        long[] held = new long[problem.sites()];
        Plan.Visitor hold = (unit, site, amount) -> held[site] = amount;
        for (int i = 0; i < listed.length; ) {
            int unit = Offers.unit(listed[i]);
            plan.forEachShare(unit, source.supply(depth, unit), hold);
            for (; i < listed.length && Offers.unit(listed[i]) == unit; i++) {
                int site = Offers.site(listed[i]);
                double cost = view.cost(unit, site);
                // A pair that is not allowed comes only by inheritance, and is dropped once it is empty.
                if (held[site] > 0 || cost < Double.POSITIVE_INFINITY) {
                    network.pair(site, problem.finite(cost), held[site]);
                }
                held[site] = 0;
            }
            network.endUnit();
            units.add(unit);
        }
        long[] loads = plan.loads(problem.sites(), unit -> source.supply(depth, unit));
        for (int site = 0; site < loads.length; site++) {
            long least = problem.least()[site];
            network.outlet(site, problem.most()[site] - least, problem.penalty(site), loads[site] - least);
        }
        return network;
    }
}

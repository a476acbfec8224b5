package dev.catchment.solver.discrete;

import dev.catchment.solver.level.Plan;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The pairs that some prices suggest for a run of units. A pair's <em>loss</em> is its cost less its price, less the same
 * for the unit's owner. Each unit offers its few pairs of least loss. All that gain are kept; of the others, only the best
 * across each border between two sites, which hold the two prices together at little work.
 */
final class Offers implements CostSource.Visitor {
    /** A cost less a price is wrong by no more than this share of the two. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** The pairs that gain, as {@link #key}s. */
    final LongArrayList gaining = new LongArrayList();

    private final TransportProblem problem;
    private final CostSource.View view;
    private final Plan plan;
    private final double[] prices;
    private final double precision;
    private final int perBorder;

    /** The current unit's best pairs, by ascending loss. */
    private final int[] bestSites;

    private final double[] bestLosses;

    /** Per ordered border, the first of its slots. Those hold its units by ascending loss, and infinity where empty. */
    private final Long2IntOpenHashMap borders = new Long2IntOpenHashMap();

    private int[] slotUnits = new int[0];
    private int[] slotSites = new int[0];
    private double[] slotLosses = new double[0];

    /** Collects the pairs that gain by more than the precision, and so many more for each unit and border. */
    Offers(TransportProblem problem, Plan plan, double[] prices, double precision, int perUnit, int perBorder) {
        this.problem = problem;
        this.plan = plan;
        this.prices = prices;
        this.precision = precision;
        this.perBorder = perBorder;
        view = problem.at(plan.depth());
        bestSites = new int[perUnit];
        bestLosses = new double[perUnit];
        borders.defaultReturnValue(-1);
    }

    /** One number for a pair. Keys sort by unit, and then by site. */
    static long key(int unit, int site) {
        return (long) unit << Integer.SIZE | site;
    }

    static int unit(long key) {
        return (int) (key >> Integer.SIZE);
    }

    static int site(long key) {
        return (int) key;
    }

    Offers collect(int from, int to) {
        view.listCheapest(from, to, prices, 0, this);
        return this;
    }

    @Override
    public void list(int unit, int count, int[] sites, double[] costs) {
        int owner = plan.owner(unit);
        if (count == 1 && sites[0] == owner) {
            return;
        }
        double cost = problem.finite(view.cost(unit, owner));
        double own = cost - prices[owner];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double loss = costs[i] - prices[sites[i]] - own;
            if (sites[i] != owner && (kept < bestSites.length || loss < bestLosses[kept - 1])) {
                kept = Math.min(kept + 1, bestSites.length);
                insert(bestSites, bestLosses, 0, kept - 1, sites[i], loss);
            }
        }
        double noise = precision + ROUNDING * (cost + Math.abs(prices[owner]));
        for (int i = 0; i < kept; i++) {
            if (bestLosses[i] < -noise - ROUNDING * Math.abs(prices[bestSites[i]])) {
                gaining.add(key(unit, bestSites[i]));
            } else {
                offerAcross(owner, bestSites[i], unit, bestLosses[i]);
            }
        }
    }

    private void offerAcross(int owner, int site, int unit, double loss) {
        int first = borders.putIfAbsent(key(owner, site), borders.size() * perBorder);
        if (first < 0) {
            first = (borders.size() - 1) * perBorder;
            slotUnits = IntArrays.grow(slotUnits, first + perBorder);
            slotSites = IntArrays.grow(slotSites, first + perBorder);
            slotLosses = DoubleArrays.grow(slotLosses, first + perBorder);
            for (int slot = first; slot < first + perBorder; slot++) {
                slotSites[slot] = site;
                slotLosses[slot] = Double.POSITIVE_INFINITY;
            }
        }
        if (loss < slotLosses[first + perBorder - 1]) {
            insert(slotUnits, slotLosses, first, first + perBorder - 1, unit, loss);
        }
    }

    /** Puts an item into a range that ascends by loss, in place of the range's last. */
    private static void insert(int[] items, double[] losses, int first, int last, int item, double loss) {
        int at = last;
        for (; at > first && losses[at - 1] > loss; at--) {
            items[at] = items[at - 1];
            losses[at] = losses[at - 1];
        }
        items[at] = item;
        losses[at] = loss;
    }

    /** Adds the keys of all the pairs that were kept to a list. */
    void addTo(LongArrayList keys) {
        keys.addAll(gaining);
        for (int slot = 0; slot < borders.size() * perBorder; slot++) {
            if (slotLosses[slot] < Double.POSITIVE_INFINITY) {
                keys.add(key(slotUnits[slot], slotSites[slot]));
            }
        }
    }
}

package dev.catchment.solver.planning.whole;

import dev.catchment.solver.discrete.Network;
import dev.catchment.solver.discrete.NetworkSimplex;
import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link WholeProblem} by depth-first branch and bound (Land and Doig, Econometrica 28(3), 1960). A node's bound
 * is the cheapest plan that may split units. Its heaviest split unit either goes whole where most of it is, or may not go
 * there at all. Each node's plan is also rounded, which is what finds most choices.
 *
 * <p>One {@link NetworkSimplex} serves every node. A branch only makes some pairs too dear to use, and a limit may be
 * broken for a fine, so its flow is always feasible and needs only a few pivots.
 */
final class BranchAndBound {
    /** A deeper node is left unexplored, which keeps the recursion within any thread's stack. */
    private static final int MAX_DEPTH = 1000;

    private final WholeProblem problem;
    private final Workers workers;
    private final double tolerance;
    private final boolean lessensViolation;
    /** Per site, the cost of a unit of mass outside its limits. No saving elsewhere can make up for it. */
    private final double[] fines;

    private final double prohibitive;
    private final NetworkSimplex simplex;
    private final boolean[] barred;

    /** The current node's plan: its loads, its split units from the heaviest, and its rounding. */
    private final long[] loads;

    private final IntArrayList split = new IntArrayList();
    private final int[] rounded;

    private int[] best;
    private double bestCost;
    private double bestFine;
    private double rootBound = Double.NEGATIVE_INFINITY;
    private long ownWork;
    private long budget;

    /**
     * Sets up a search.
     *
     * @param start the choice to beat
     * @param weights per site, 1 or more: what a violation there counts for; or null to seek only choices with none
     * @param tolerance a smaller gain in cost is not worth seeking
     */
    BranchAndBound(WholeProblem problem, int[] start, double @Nullable [] weights, double tolerance, Workers workers) {
        this.problem = problem;
        this.tolerance = tolerance;
        this.workers = workers;
        lessensViolation = weights != null;
        double dearest =
                Math.max(Double.MIN_NORMAL, Arrays.stream(problem.costs()).max().orElse(0));
        fines = new double[problem.least().length];
        Arrays.setAll(fines, site -> (fines.length + 1) * dearest * (weights == null ? 1 : weights[site]));
        prohibitive = 3 * Arrays.stream(fines).max().orElse(dearest);
        loads = problem.loads(start);
        best = start;
        bestCost = problem.cost(start);
        bestFine = fine();
        rounded = new int[start.length];
        barred = new boolean[problem.sites().length];
        simplex = new NetworkSimplex(network(start), problem.prices(), prohibitive);
    }

    /** A site's outlets are cut at its limits, and at its first load so that the given prices can stand. */
    private Network network(int[] start) {
        Network network = new Network(loads.length);
        for (int unit = 0; unit < start.length; unit++) {
            for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
                network.pair(
                        problem.sites()[pair],
                        problem.costs()[pair],
                        pair == start[unit] ? problem.supplies()[unit] : 0);
            }
            network.endUnit();
        }
        for (int site = 0; site < loads.length; site++) {
            long least = problem.least()[site];
            long most = problem.most()[site];
            long[] cuts = {0, Math.max(0, least), Math.max(0, most), loads[site], Long.MAX_VALUE};
            Arrays.sort(cuts);
            for (int i = 1; i < cuts.length; i++) {
                long room = cuts[i] - cuts[i - 1];
                int slope = (cuts[i - 1] >= most ? 1 : 0) - (cuts[i] <= least ? 1 : 0);
                network.outlet(site, room, slope * fines[site], cuts[i] <= loads[site] ? room : 0);
            }
        }
        return network;
    }

    /** Searches for about so much work, and says whether no better choice is left. */
    boolean run(long work) {
        budget = work;
        return search(0);
    }

    int[] best() {
        return best;
    }

    /** No choice that keeps the limits costs less. */
    double rootBound() {
        return rootBound;
    }

    long work() {
        return ownWork + simplex.work();
    }

    private boolean mustStop() {
        return work() > budget || workers.isLate();
    }

    private boolean search(int depth) {
        if (depth > MAX_DEPTH || mustStop() || !simplex.solve(this::mustStop)) {
            return false;
        }
        double cost = readPlan();
        double fine = fine();
        rootBound = depth == 0 ? cost : rootBound;
        if (!isPromising(cost, fine)) {
            return true;
        }
        round(cost);
        if (split.isEmpty() || !isPromising(cost, fine)) {
            return true;
        }
        int unit = split.getInt(0);
        int pair = problem.starts()[unit];
        for (int other = pair; other < problem.starts()[unit + 1]; other++) {
            pair = simplex.flow(other) > simplex.flow(pair) ? other : pair;
        }
        int main = pair;
        boolean finished = branch(unit, other -> other != main, depth);
        return branch(unit, other -> other == main, depth) && finished;
    }

    private boolean branch(int unit, IntPredicate bars, int depth) {
        IntArrayList pairs = new IntArrayList();
        for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
            if (!barred[pair] && bars.test(pair)) {
                pairs.add(pair);
            }
        }
        pairs.forEach(pair -> bar(unit, pair, true));
        boolean finished = search(depth + 1);
        pairs.forEach(pair -> bar(unit, pair, false));
        return finished;
    }

    private void bar(int unit, int pair, boolean bars) {
        barred[pair] = bars;
        simplex.setCost(unit, pair, bars ? prohibitive : problem.costs()[pair]);
    }

    /** Whether a plan with this cost and fine, or one that is no better, may beat the best. Keeping the limits comes first. */
    private boolean isPromising(double cost, double fine) {
        if (fine == 0) {
            return bestFine > 0 || cost < bestCost - tolerance;
        }
        return lessensViolation && bestFine > 0 && cost + fine < bestCost + bestFine - tolerance;
    }

    /** Reads the simplex's plan, and returns its cost. */
    private double readPlan() {
        Arrays.fill(loads, 0);
        split.clear();
        double cost = 0;
        for (int unit = 0; unit < rounded.length; unit++) {
            int home = simplex.home(unit);
            rounded[unit] = home;
            boolean several = simplex.maySplit(unit);
            int end = several ? problem.starts()[unit + 1] : home + 1;
            for (int pair = several ? problem.starts()[unit] : home; pair < end; pair++) {
                long flow = simplex.flow(pair);
                loads[problem.sites()[pair]] += flow;
                cost += (double) flow * problem.costs()[pair];
                rounded[unit] = flow > 0 ? pair : rounded[unit];
            }
            if (several && simplex.flow(rounded[unit]) < problem.supplies()[unit]) {
                split.add(unit);
            }
        }
        split.sort((a, b) -> Long.compare(problem.supplies()[b], problem.supplies()[a]));
        ownWork += rounded.length + loads.length;
        return cost;
    }

    private double fine() {
        double fine = 0;
        for (int site = 0; site < loads.length; site++) {
            fine += fines[site] * (double) problem.violation(site, loads[site]);
        }
        return fine;
    }

    /** Gives each split unit in turn to its best site, and then each again now that the others are whole. */
    private void round(double splitCost) {
        double cost = splitCost;
        for (int i = 0; i < 2 * split.size(); i++) {
            int unit = split.getInt(i % split.size());
            for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
                long held =
                        i < split.size() ? simplex.flow(pair) : pair == rounded[unit] ? problem.supplies()[unit] : 0;
                loads[problem.sites()[pair]] -= held;
                cost -= (double) held * problem.costs()[pair];
            }
            cost += place(unit);
        }
        double fine = fine();
        if (bestFine > 0 ? fine == 0 || cost + fine < bestCost + bestFine : fine == 0 && cost < bestCost) {
            best = rounded.clone();
            bestCost = cost;
            bestFine = fine;
        }
    }

    /** Gives a unit to the site where it adds least, fines included, and returns its cost there. */
    private double place(int unit) {
        long supply = problem.supplies()[unit];
        double least = Double.POSITIVE_INFINITY;
        for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
            int site = problem.sites()[pair];
            long worsening = problem.violation(site, loads[site] + supply) - problem.violation(site, loads[site]);
            double added = (double) supply * problem.costs()[pair] + fines[site] * (double) worsening;
            if (added < least) {
                least = added;
                rounded[unit] = pair;
            }
        }
        ownWork += problem.starts()[unit + 1] - problem.starts()[unit];
        loads[problem.sites()[rounded[unit]]] += supply;
        return (double) supply * problem.costs()[rounded[unit]];
    }
}

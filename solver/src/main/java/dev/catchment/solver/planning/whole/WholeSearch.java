package dev.catchment.solver.planning.whole;

import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Seeks the cheapest choice that keeps the limits. Small problems are solved outright. Others get one dive, which places
 * the heavy units; then a {@link NeighborhoodSearch}; and last an exact search among the pairs that could still gain.
 *
 * <p>Each part is limited by its work, counted in arcs and nodes, so that the answer is the same on any machine.
 */
final class WholeSearch {
    /** About a fiftieth of a second, and enough more for each pair to dive to the bottom. */
    private static final long FIRST_WORK = 2_000_000;

    private static final long FIRST_WORK_PER_PAIR = 500;

    /** The neighbourhoods get this much work for each pair, up to about three seconds' worth. */
    private static final long NEIGHBORHOOD_WORK_PER_PAIR = 500_000;

    private static final long NEIGHBORHOOD_WORK = 200_000_000;

    /** About a second. */
    private static final long EXACT_WORK = 150_000_000;

    /** With more pairs in doubt than this, the exact search would not get far. */
    private static final int MOST_EXACT_PAIRS = 1000;

    private final WholeProblem problem;
    private final double tolerance;
    private final Workers workers;
    private int[] choice;
    private double bound;
    private boolean finished;

    /**
     * Runs the search.
     *
     * @param splitCost the least cost if units may be split, which the problem's prices prove
     * @param tolerance a smaller gain in cost is not worth seeking
     */
    WholeSearch(WholeProblem problem, int[] start, double splitCost, double tolerance, Workers workers) {
        this.problem = problem;
        this.tolerance = tolerance;
        this.workers = workers;
        BranchAndBound first = new BranchAndBound(problem, start, null, tolerance, workers);
        finished = first.run(FIRST_WORK + FIRST_WORK_PER_PAIR * problem.sites().length);
        choice = first.best();
        bound = Math.max(splitCost, first.rootBound());
        if (!finished || !isFeasible()) {
            choice = new NeighborhoodSearch(problem, choice, tolerance, workers)
                    .run(
                            Math.min(NEIGHBORHOOD_WORK, NEIGHBORHOOD_WORK_PER_PAIR * problem.sites().length),
                            bound,
                            !finished);
        }
        if (!finished) {
            searchAmongDoubtful(isFeasible() ? problem.cost(choice) - splitCost : Double.POSITIVE_INFINITY);
        }
        makeFreeMoves();
    }

    /** A choice costs the split plan's cost and the losses of all its pairs, or more. So no pair that loses the gap can gain. */
    private void searchAmongDoubtful(double gap) {
        BitSet doubtful = new BitSet();
        IntArrayList free = new IntArrayList();
        for (int unit = 0; unit < choice.length; unit++) {
            int from = problem.starts()[unit];
            int to = problem.starts()[unit + 1];
            double least =
                    IntStream.range(from, to).mapToDouble(problem::net).min().orElseThrow();
            for (int pair = from; pair < to; pair++) {
                doubtful.set(
                        pair,
                        pair != choice[unit] && (double) problem.supplies()[unit] * (problem.net(pair) - least) <= gap);
            }
            if (doubtful.nextSetBit(from) >= 0) {
                free.add(unit);
            }
        }
        if (doubtful.cardinality() <= MOST_EXACT_PAIRS) {
            WholeProblem.Part part = problem.part(free.toIntArray(), doubtful::get, choice, problem.loads(choice));
            BranchAndBound search = new BranchAndBound(part.problem(), part.pick(choice), null, tolerance, workers);
            finished = search.run(EXACT_WORK);
            for (int i = 0; i < free.size(); i++) {
                choice[free.getInt(i)] = part.pairs()[search.best()[i]];
            }
        }
    }

    /** Moves each unit to a cheaper site if that breaks no limit further. So none is beyond the reach, but to fill a least. */
    private void makeFreeMoves() {
        long[] loads = problem.loads(choice);
        for (boolean moved = true; moved; workers.checkpoint()) {
            moved = false;
            for (int unit = 0; unit < choice.length; unit++) {
                long supply = problem.supplies()[unit];
                for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
                    int from = problem.sites()[choice[unit]];
                    int to = problem.sites()[pair];
                    if (problem.costs()[pair] < problem.costs()[choice[unit]]
                            && loads[from] - supply >= problem.least()[from]
                            && loads[to] + supply <= problem.most()[to]) {
                        loads[from] -= supply;
                        loads[to] += supply;
                        choice[unit] = pair;
                        moved = true;
                    }
                }
            }
        }
    }

    int[] choice() {
        return choice;
    }

    boolean isFeasible() {
        return problem.violation(problem.loads(choice)) == 0;
    }

    /** Whether no choice is better; so if this one breaks the limits, all do. */
    boolean isFinished() {
        return finished;
    }

    /** No choice that keeps the limits costs less. */
    double lowerBound() {
        return finished && isFeasible() ? Math.max(bound, problem.cost(choice) - tolerance) : bound;
    }
}

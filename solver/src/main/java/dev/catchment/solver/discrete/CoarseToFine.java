package dev.catchment.solver.discrete;

import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves a transport problem on ever smaller clusters of its units. Each depth starts from the plan and the prices of the
 * last, which are wrong only along the borders, so that few pairs need be listed and few pivots made.
 */
public final class CoarseToFine {
    /** Every so many depths are solved, counting from the finest. With two children to a unit, that is four times finer. */
    private static final int STRIDE = 2;

    /** With more sites than this to a cluster, inheritance alone does as well as solving. */
    private static final int MOST_SITES_PER_UNIT = 4;

    /** The clusters' best plan is only a start. It is not worth another round unless a pair gains for this share of the sites. */
    private static final double WORTH_A_ROUND = 0.25;

    private final TransportProblem problem;
    private final CostSource source;
    private final Workers workers;

    public CoarseToFine(TransportProblem problem, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        source = problem.source();
    }

    /** The first depth that is solved and has at least so many units, or else the finest. */
    public int depthWith(long units) {
        int depth = source.finestDepth();
        while (depth >= STRIDE && source.size(depth - STRIDE) >= units) {
            depth -= STRIDE;
        }
        return depth;
    }

    /** A plan to start from, at the first depth that is solved. */
    public Plan firstPlan() {
        return Inheritance.descend(
                problem, Inheritance.root(problem), depthWith(problem.sites() / MOST_SITES_PER_UNIT));
    }

    /** A run of a plan, handed down to the next depth that is solved, if there is one. */
    public Plan refine(Plan plan) {
        return Inheritance.descend(problem, plan, Math.min(source.finestDepth(), plan.depth() + STRIDE));
    }

    /** Solves a plan's own depth, and each one after it down to the given depth, or until time runs out. */
    public PricedPlan solve(Plan start, double[] prices, int depth) {
        double[] guess = prices.clone();
        Arrays.setAll(
                guess,
                site -> start.depth() < depth && problem.penalty(site) > 0 ? -problem.penalty(site) : guess[site]);
        PricedPlan found = solve(start, guess);
        while (found.plan().depth() < depth && found.solved()) {
            found = solve(refine(found.plan()), found.prices());
        }
        return new PricedPlan(found.plan(), withoutWideGaps(found.prices()), found.solved());
    }

    private PricedPlan solve(Plan plan, double[] prices) {
        int negligible = plan.depth() == source.finestDepth() ? 0 : (int) (problem.sites() * WORTH_A_ROUND);
        return new ColumnGeneration(problem, plan, prices, workers).solve(negligible);
    }

    /**
     * Takes the penalties out of some prices. Across a gap between prices that is wider than any cost, no unit has a choice,
     * so the gap can be narrowed to that. Prices keep their order and their side of 0.
     */
    private double[] withoutWideGaps(double[] prices) {
        double[] steps = IntStream.rangeClosed(0, prices.length)
                .mapToDouble(site -> site < prices.length ? prices[site] : 0)
                .sorted()
                .distinct()
                .toArray();
        int zero = Arrays.binarySearch(steps, 0.0);
        double[] narrowed = new double[steps.length];
        for (int side : new int[] {-1, 1}) {
            double oldBase = 0;
            double newBase = 0;
            for (int i = zero + side; i >= 0 && i < steps.length; i += side) {
                if (Math.abs(steps[i] - steps[i - side]) > problem.ceiling()) {
                    oldBase = steps[i];
                    newBase = narrowed[i - side] + side * problem.ceiling();
                }
                narrowed[i] = newBase + (steps[i] - oldBase);
            }
        }
        return Arrays.stream(prices)
                .map(price -> narrowed[Arrays.binarySearch(steps, price)])
                .toArray();
    }
}

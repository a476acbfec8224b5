package dev.catchment.solver.shifts;

import dev.catchment.solver.StopReason;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A refinement whose next level is this one's boundary boxes, split. */
public abstract sealed class BoxRefinement extends Refinement permits ClassicRefinement, HybridRefinement {
    /** Splits aim at this share of each tolerance, since a miss costs a whole level more. */
    private static final double AIM = 0.6;

    /** By dimension, the most halvings in one level. Error estimates from coarser boxes do not reach farther. */
    static final int[] MOST_HALVINGS = {0, 6, 2, 2, 1};

    BoxRefinement(SolverState priced, List<Survey> surveys, LevelTotals totals) {
        super(priced, surveys, totals);
    }

    /** Whether all boxes are split alike, and not by their errors. */
    abstract boolean isUniform();

    /** The most halvings in one level, where all boxes are split alike. */
    abstract int mostUniformHalvings();

    abstract SplitPlan uniformSplits(int halvings);

    @Override
    final Verdict refine(SolverState state, LevelBounds level, Function<StopReason, Verdict> stop) {
        boolean uniform = isUniform();
        for (int most = uniform ? mostUniformHalvings() : MOST_HALVINGS[model.dimension()]; most >= 1; most--) {
            SplitPlan plan = uniform ? uniformSplits(most) : byError(state, level, most);
            if (plan.isEmpty() && problem.resolution().isEmpty()) {
                return stop.apply(StopReason.STALLED);
            }
            // The expectation is rough. The auction stage counts the boxes, and turns back a level that has too many.
            if (plan.expectedBoxes() <= (most == 1 ? 1.5 : 1) * model.maxBoxes()) {
                long resolution = uniform
                        ? parameters.resolution() << most
                        : Math.max(parameters.resolution(), Math.round(model.width(1) / plan.finestSide()));
                LevelParameters next = parameters.next().at(resolution);
                List<Batch> batches = plan.batches(next, state.prices());
                return batches.isEmpty()
                        ? stop.apply(StopReason.RESOLUTION)
                        : new Verdict.Refine(Level.of(state, next, batches));
            }
        }
        return stop.apply(StopReason.BOX_LIMIT);
    }

    private SplitPlan byError(SolverState state, LevelBounds level, int most) {
        Outcome outcome = level.outcome();
        double upper = outcome.bounds().upper();
        double blamed = surveys.stream()
                .mapToDouble(survey -> IntStream.range(0, survey.boxGaps().length)
                        .mapToDouble(box -> survey.boxGaps()[box])
                        .sum())
                .sum();
        double allowed = problem.tolerance() * upper / parameters.costScale();
        // What no split can mend leaves less room for what one can. Past a point, further splits would be wasted.
        double fixed = (upper - outcome.bounds().lower()) / parameters.costScale() - blamed;
        double room = fixed < allowed
                ? Math.max(allowed - Math.max(0, fixed), allowed / 8)
                : Math.max(allowed, Math.min(blamed, fixed) / 8);
        // A thin cell's errors on its two sides cancel, until one side is split for its neighbour's sake. The error
        // then only moves from cell to cell, so each idle level aims lower, and takes in more cells at once.
        double aim = AIM * problem.massTolerance() / (1 << state.idleLevels());
        double[] strains = totals.perSite(site -> level.errors().ofCuts(site) / aim);
        return SplitPlan.byError(model, surveys, AIM * room, strains, most);
    }
}

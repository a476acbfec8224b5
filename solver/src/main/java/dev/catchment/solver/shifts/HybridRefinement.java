package dev.catchment.solver.shifts;

import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;

/** The hybrid method's refinement: boxes are split by their errors, unless the problem asks for a resolution. */
public final class HybridRefinement extends BoxRefinement {
    /** Judges a level from the auction's state and one survey per batch, in the order of their indexes. */
    public HybridRefinement(Model model, SolverState state, List<Survey> surveys) {
        super(state, surveys, LevelTotals.hybrid(model, state.prices(), state.retired(), surveys));
    }

    @Override
    LevelBounds bounds(SolverState state, Workers workers) {
        return LevelBounds.hybrid(state, totals);
    }

    @Override
    boolean isExact() {
        return surveys.stream().allMatch(survey -> survey.boundary().size() == 0);
    }

    @Override
    boolean isUniform() {
        return problem.resolution().isPresent();
    }

    @Override
    int mostUniformHalvings() {
        int times = 1;
        while (times < MOST_HALVINGS[model.dimension()]
                && parameters.resolution() << times < problem.resolution().orElseThrow()) {
            times++;
        }
        return times;
    }

    @Override
    SplitPlan uniformSplits(int halvings) {
        return SplitPlan.uniform(
                model, surveys, halvings, !model.costs().canTie() && model.cutting() != Cutting.BISECTORS);
    }
}

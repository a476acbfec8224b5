package dev.catchment.solver.shifts;

import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;

/** The paper's refinement: every boundary box is halved once a level. */
public final class ClassicRefinement extends BoxRefinement {
    /** Judges a level from the auction's state and one survey per batch, in the order of their indexes. */
    public ClassicRefinement(Model model, SolverState state, List<Survey> surveys) {
        super(state, surveys, LevelTotals.classic(model, state.prices(), state.retired(), surveys));
    }

    @Override
    LevelBounds bounds(SolverState state, Workers workers) {
        return LevelBounds.classic(state, totals, workers);
    }

    @Override
    boolean isExact() {
        return false;
    }

    @Override
    boolean isUniform() {
        return true;
    }

    @Override
    int mostUniformHalvings() {
        return 1;
    }

    @Override
    SplitPlan uniformSplits(int halvings) {
        return SplitPlan.uniform(model, surveys, halvings, true);
    }
}

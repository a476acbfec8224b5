package dev.catchment.solver.shifts;

import dev.catchment.solver.StopReason;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;
import java.util.function.Function;

/** The refinement of whole cells. There are no boxes to split: a level that falls short is done again, more finely. */
public final class WholeCellRefinement extends Refinement {
    public WholeCellRefinement(Model model, SolverState state, List<Survey> surveys) {
        super(state, surveys, LevelTotals.hybrid(model, state.prices(), state.retired(), surveys));
    }

    @Override
    LevelBounds bounds(SolverState state, Workers workers) {
        return LevelBounds.hybrid(state, totals);
    }

    @Override
    boolean isExact() {
        return true;
    }

    @Override
    Verdict refine(SolverState state, LevelBounds level, Function<StopReason, Verdict> stop) {
        return parameters.tightening() > state.reopened().parameters().tightening()
                ? new Verdict.Reopen(state.reopened())
                : stop.apply(StopReason.STALLED);
    }
}

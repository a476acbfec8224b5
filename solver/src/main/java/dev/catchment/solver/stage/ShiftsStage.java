package dev.catchment.solver.stage;

import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;

/** Bounds the cost, and decides what happens next: the paper's steps 4 and 5. */
public final class ShiftsStage {
    private ShiftsStage() {}

    /** Judges a level from the auction's state and one survey per batch, in the order of their indexes. */
    public static Verdict judge(Model model, SolverState state, List<Survey> surveys, Workers workers) {
        StageSetting setting = StageSetting.of(model, state.parameters(), workers);
        return setting.method().judge(state, surveys, setting.planner());
    }
}

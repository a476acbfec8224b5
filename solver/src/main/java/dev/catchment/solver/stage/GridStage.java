package dev.catchment.solver.stage;

import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Lays the first level, and splits the boxes of later ones: the paper's steps 0 and 3. */
public final class GridStage {
    private GridStage() {}

    /** Lays a level over the whole domain: for a new problem, or one that is reopened. */
    public static Level lay(Model model, SolverState state, Workers workers) {
        SolverState placed =
                StageSetting.of(model, state.parameters(), workers).planner().start(state);
        return StageSetting.of(model, placed.parameters(), workers).method().lay(placed);
    }

    /** Splits a batch's boxes. The result has the same place in the level. */
    public static Batch refine(Model model, Batch batch, Workers workers) {
        return StageSetting.of(model, batch.parameters(), workers).method().split(batch);
    }
}

package dev.catchment.solver.grid;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cells.Subdivision;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Lays the first grid, and splits boundary boxes. */
public final class GridStage {
    private GridStage() {}

    /** Lays a grid over the whole domain: for a new problem, or one that is reopened. */
    public static Level lay(Model model, SolverState state, Workers workers) {
        return FirstGrid.lay(model.at(state.parameters()), state, workers);
    }

    /** Splits a batch's boxes. The result has the same place in the level. */
    public static Batch refine(Model given, Batch batch, Workers workers) {
        Model model = given.at(batch.parameters());
        boolean uniform = model.isClassic() || model.problem().resolution().isPresent();
        double width = uniform ? model.width(batch.parameters().resolution()) : 0;
        return Subdivision.of(model, batch, CandidatePruner.Rule.of(model, batch.parameters()), width, workers);
    }
}

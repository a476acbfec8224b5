package dev.catchment.solver.grid;

import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Ledger;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** The grid stage. */
@SuppressWarnings("DoNotCallSuggester")
public final class GridStage {
    private GridStage() {}

    /** Lays a grid over the whole domain: for a new problem, or one that is reopened. */
    public static Level lay(Model model, Ledger ledger, Workers workers) {
        throw new UnsupportedOperationException();
    }

    /** Splits a batch's boxes. The result has the same place in the level. */
    public static Batch refine(Model model, Batch batch, Workers workers) {
        throw new UnsupportedOperationException();
    }
}

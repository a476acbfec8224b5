package dev.catchment.solver.grid;

import dev.catchment.solver.cells.Sieve;
import dev.catchment.solver.cells.Subdivision;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Ledger;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Lays the first grid, and splits boundary boxes. */
public final class GridStage {
    private GridStage() {}

    /** Lays a grid over the whole domain: for a new problem, or one that is reopened. */
    public static Level lay(Model model, Ledger ledger, Workers workers) {
        return FirstGrid.lay(model, ledger, workers);
    }

    /** Splits a batch's boxes. The result has the same place in the level. */
    public static Batch refine(Model model, Batch batch, Workers workers) {
        boolean uniform = model.isClassic() || model.problem().resolution().isPresent();
        double width = uniform ? model.width(batch.terms().resolution()) : 0;
        return Subdivision.of(model, batch, Sieve.Rule.of(model, batch.terms()), width, workers);
    }
}

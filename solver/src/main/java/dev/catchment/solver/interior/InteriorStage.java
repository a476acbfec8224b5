package dev.catchment.solver.interior;

import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** The interior stage. */
@SuppressWarnings("DoNotCallSuggester")
public final class InteriorStage {
    private InteriorStage() {}

    /** Retires the boxes whose owner is settled, and measures the rest. */
    public static Survey retire(Model model, Batch batch, Workers workers) {
        throw new UnsupportedOperationException();
    }
}

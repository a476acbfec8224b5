package dev.catchment.solver.stage;

import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Retires the boxes whose owner is settled into totals of mass, cost and moment, and measures the rest: the paper's step 2. */
public final class InteriorStage {
    private InteriorStage() {}

    public static Survey retire(Model model, Batch batch, Workers workers) {
        return StageSetting.of(model, batch.parameters(), workers).method().survey(batch);
    }
}

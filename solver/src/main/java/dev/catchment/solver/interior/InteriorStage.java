package dev.catchment.solver.interior;

import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.survey.CutSurvey;
import dev.catchment.solver.survey.NeighborSurvey;
import dev.catchment.solver.survey.PointSurvey;

/** Retires the boxes whose owner is settled into totals of mass, cost and moment, and measures the rest. */
public final class InteriorStage {
    private InteriorStage() {}

    public static Survey retire(Model given, Batch batch, Workers workers) {
        Model model = given.at(batch.parameters());
        if (model.hasPoints()) {
            return PointSurvey.of(model, batch, workers);
        }
        return model.isClassic() ? NeighborSurvey.of(model, batch, workers) : CutSurvey.of(model, batch, workers);
    }
}

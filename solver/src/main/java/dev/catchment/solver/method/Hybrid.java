package dev.catchment.solver.method;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cells.Subdivision;
import dev.catchment.solver.grid.FirstGrid;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.pricing.HybridPricing;
import dev.catchment.solver.shifts.HybridRefinement;
import dev.catchment.solver.shifts.Refinement;
import dev.catchment.solver.survey.CutSurvey;
import java.util.List;

/** The boundary method with boxes that are cut along the cells' borders, and prices by Newton's method. */
final class Hybrid extends BoundaryMethod {
    Hybrid(Model model, Workers workers) {
        super(model, workers);
    }

    @Override
    Level firstGrid(SolverState state) {
        return FirstGrid.ofCutBoxes(model, state, workers);
    }

    @Override
    Batch subdivision(Batch batch) {
        double width = model.problem().resolution().isPresent()
                ? model.width(batch.parameters().resolution())
                : 0;
        return Subdivision.of(
                model, batch, CandidatePruner.Rule.withinMargin(model, batch.parameters()), width, workers);
    }

    @Override
    Level pricing(Level level) {
        return new HybridPricing(model, workers).price(level);
    }

    @Override
    Survey measurement(Batch batch) {
        return CutSurvey.of(model, batch, workers);
    }

    @Override
    Refinement refinement(SolverState state, List<Survey> surveys) {
        return new HybridRefinement(model, state, surveys);
    }
}

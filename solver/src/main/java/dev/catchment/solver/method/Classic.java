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
import dev.catchment.solver.pricing.ClassicPricing;
import dev.catchment.solver.shifts.ClassicRefinement;
import dev.catchment.solver.shifts.Refinement;
import dev.catchment.solver.survey.NeighborSurvey;
import java.util.List;

/** Dieci and Walsh's method as published: boxes go whole, by the general auction. */
final class Classic extends BoundaryMethod {
    Classic(Model model, Workers workers) {
        super(model, workers);
    }

    @Override
    Level firstGrid(SolverState state) {
        return FirstGrid.ofWholeBoxes(model, state, workers);
    }

    @Override
    Batch subdivision(Batch batch) {
        double width = model.width(batch.parameters().resolution());
        return Subdivision.of(model, batch, CandidatePruner.Rule.nearby(model, batch.parameters()), width, workers);
    }

    @Override
    Level pricing(Level level) {
        return new ClassicPricing(model, workers).price(level);
    }

    @Override
    Survey measurement(Batch batch) {
        return NeighborSurvey.of(model, batch, workers);
    }

    @Override
    Refinement refinement(SolverState state, List<Survey> surveys) {
        return new ClassicRefinement(model, state, surveys);
    }
}

package dev.catchment.solver.method;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.diagram.Diagram;
import dev.catchment.solver.diagram.Fidelity;
import dev.catchment.solver.grid.FirstGrid;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.pricing.WholeCellPricing;
import dev.catchment.solver.shifts.Refinement;
import dev.catchment.solver.shifts.WholeCellRefinement;
import dev.catchment.solver.survey.BorderBoxes;
import dev.catchment.solver.survey.CellSurvey;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.Listing;
import java.util.List;

/**
 * The hybrid method where each cell is cut whole. Its work follows the borders without any boxes to refine, so the
 * first level is nearly always the last.
 */
final class WholeCells extends BoundaryMethod {
    private final Diagram diagram;

    WholeCells(Model model, Diagram diagram, Workers workers) {
        super(model, workers);
        this.diagram = diagram;
    }

    /** The whole domain, as one box. */
    @Override
    Level firstGrid(SolverState state) {
        BatchBuilder domain = new BatchBuilder();
        domain.add(model.frame().domain(), 1, 0, 0, new int[0], 0, 0);
        LevelParameters parameters = state.parameters().at(BorderBoxes.resolution(model));
        return Level.of(state, parameters, List.of(domain.withPrices(parameters, new double[0])));
    }

    @Override
    Batch subdivision(Batch batch) {
        return batch;
    }

    @Override
    Level pricing(Level level) {
        return new WholeCellPricing(model, diagram, workers).price(level);
    }

    @Override
    Survey measurement(Batch batch) {
        return CellSurvey.of(model, diagram, batch, Fidelity.of(model, batch.parameters()), workers);
    }

    @Override
    Refinement refinement(SolverState state, List<Survey> surveys) {
        return new WholeCellRefinement(model, state, surveys);
    }

    /** Its surveys hold only the boxes on borders, so the domain is divided afresh. */
    @Override
    List<Batch> cover(SolverState state, List<Survey> surveys) {
        BoxTree tree =
                new BoxTree(model, FirstGrid.ofCutBoxes(model, state, workers).batches(), workers);
        return Listing.of(
                model, tree, state.prices(), state.parameters(), CandidatePruner.Rule.strict(0), false, workers);
    }
}

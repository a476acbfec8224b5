package dev.catchment.solver.method;

import dev.catchment.solver.diagram.Diagram;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Demand;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.planning.Planner;
import java.util.List;

/** A way to solve a problem, as its part in each of the four stages. */
public sealed interface SolutionMethod permits BoundaryMethod, Discrete {
    /** The method for a problem. This is the only place that chooses it. */
    static SolutionMethod of(Model model, Workers workers) {
        if (model.demand() instanceof Demand.Discrete points) {
            return new Discrete(model, points, workers);
        }
        return switch (model.problem().method()) {
            case CLASSIC -> new Classic(model, workers);
            case HYBRID ->
                Diagram.of(model)
                        .<SolutionMethod>map(diagram -> new WholeCells(model, diagram, workers))
                        .orElseGet(() -> new Hybrid(model, workers));
        };
    }

    /** Lays a first level over the whole domain. */
    Level lay(SolverState state);

    /** Makes one batch finer. The result has the same place in the level. */
    Batch split(Batch batch);

    /** Finds a level's prices, and deals it into batches for the interior stage. */
    Level price(Level level);

    /** Measures one batch at its prices. */
    Survey survey(Batch batch);

    /** Bounds the cost by a level's surveys. It asks for another level, or else hands its solution to the planner. */
    Verdict judge(SolverState state, List<Survey> surveys, Planner planner);
}

package dev.catchment.solver.stage;

import dev.catchment.solver.level.Deadline;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.method.SolutionMethod;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.planning.Planner;

/** What every stage begins with: the problem as its level has it, and workers who know its deadline. */
record StageSetting(Model model, Workers workers) {
    static StageSetting of(Model given, LevelParameters parameters, Workers workers) {
        return new StageSetting(given.at(parameters), workers.until(Deadline.of(given.problem(), parameters)));
    }

    SolutionMethod method() {
        return SolutionMethod.of(model, workers);
    }

    Planner planner() {
        return new Planner(model, workers);
    }
}

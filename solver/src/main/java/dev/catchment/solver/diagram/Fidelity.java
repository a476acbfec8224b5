package dev.catchment.solver.diagram;

import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.model.Model;

/**
 * How closely parabolas follow a curved border.
 *
 * @param massError the share by which a cell's mass may differ from that of the true cell
 * @param regret what the ground that goes to the wrong cells may add to the cost
 */
public record Fidelity(double massError, double regret) {
    /**
     * The fidelity of a level's answer. The auction and the interior stage must agree on it, to weigh the same cells.
     */
    public static Fidelity of(Model model, LevelParameters parameters) {
        double finer = parameters.tightening();
        return new Fidelity(
                finer * model.problem().massTolerance(), finer * model.integrationBudget() * parameters.costScale());
    }
}

package dev.catchment.solver.diagram;

import dev.catchment.solver.density.Measure;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.model.Model;

/**
 * How closely parabolas follow a curved border. Both limits are for one piece, and are in proportion to the mass of the
 * lighter cell beside it.
 *
 * @param area the area between the piece and the border
 * @param regret what giving that area to the wrong cell may cost, at the density 1
 */
public record Fidelity(double area, double regret) {
    /** A cell's border is expected to have up to about this many pieces, among which its errors are shared out. */
    private static final int PIECES = 128;

    /** The fidelity at which cells' masses are right to a share of each, and the plan loses no more than some cost. */
    public static Fidelity of(Model model, double massError, double regret) {
        Measure measure = model.measure();
        double scale = PIECES * (measure.canBeSwept() ? measure.peak() : 1);
        return new Fidelity(massError / scale, regret / scale);
    }

    /** The fidelity of a level's answer. The auction and the interior stage must agree on it, to weigh the same cells. */
    public static Fidelity of(Model model, LevelParameters parameters) {
        double finer = parameters.tightening();
        return of(
                model,
                finer * model.problem().massTolerance(),
                finer * model.integrationBudget() * parameters.costScale());
    }
}

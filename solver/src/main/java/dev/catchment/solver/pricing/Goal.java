package dev.catchment.solver.pricing;

import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Iterate;
import java.util.function.Predicate;

/**
 * Says when a level's prices are good enough. Misplaced mass counts in the upper bound at the greatest cost, so next to
 * none may be left. Once time is up, it need only leave the bounds narrow.
 */
record Goal(Model model, LevelParameters parameters, Workers workers) implements Predicate<Iterate> {
    /** The evaluations in which the last steps must halve the misfit. */
    static final int PATIENCE = 30;

    /** The misplaced mass that rounding alone may leave. */
    private static final double ROUNDING = 1e-15;

    @Override
    public boolean test(Iterate iterate) {
        double unit = parameters.costScale() / model.costCeiling();
        double misplaced = Math.max(ROUNDING, model.integrationBudget() / 2 * unit);
        return (iterate.misplaced() <= misplaced
                        && iterate.worst() <= model.problem().massTolerance() / 32)
                || (iterate.misplaced() < PriceSearch.WIDE / 16 * unit && workers.isLate());
    }
}

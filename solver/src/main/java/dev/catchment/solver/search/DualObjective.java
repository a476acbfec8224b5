package dev.catchment.solver.search;

import dev.catchment.solver.level.PhaseLog;

/** The integral in the dual, known by its derivatives. Its gradient is minus the cells' masses. */
@FunctionalInterface
public interface DualObjective {
    Evaluation evaluate(Prices prices);

    /** The same dual, whose evaluations are counted in a log. */
    default DualObjective countedIn(PhaseLog log) {
        return prices -> {
            log.count();
            return evaluate(prices);
        };
    }
}

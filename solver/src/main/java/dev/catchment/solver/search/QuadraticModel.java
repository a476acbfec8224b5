package dev.catchment.solver.search;

import dev.catchment.solver.level.Borders;
import org.jspecify.annotations.Nullable;

/** What Newton's method takes the Jacobian to be. Unless overridden, it is the evaluation's own. */
public interface QuadraticModel {
    QuadraticModel JACOBIAN = new QuadraticModel() {};

    /** The conductances to step by, from an iterate. It is asked once for each step. */
    default Borders at(Iterate iterate) {
        return iterate.evaluation().borders();
    }

    /** Better conductances for the same step, from a trial that went wrong; or null if that taught nothing. */
    default @Nullable Borders corrected(Iterate from, Iterate trial) {
        return null;
    }

    /** The step to take in place of the one that the conductances give. */
    default double[] bend(Prices from, double[] step) {
        return step;
    }
}

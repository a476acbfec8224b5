package dev.catchment.solver;

import java.util.Locale;

/** Why refinement ended. */
public enum StopReason {
    /** Both tolerances were met. */
    TOLERANCE,
    /** The resolution that was asked for was reached. */
    RESOLUTION,
    /** The time limit ran out. */
    TIME_LIMIT,
    /** The next level would have held too many boxes. */
    BOX_LIMIT,
    /** Further levels brought no gain. */
    STALLED;

    /** {@return whether the solver reached what was asked of it} */
    public boolean converged() {
        return this == TOLERANCE || this == RESOLUTION;
    }

    /** {@return the name used in files and messages, such as <code>time-limit</code>} */
    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

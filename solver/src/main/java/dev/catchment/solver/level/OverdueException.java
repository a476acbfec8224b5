package dev.catchment.solver.level;

/** Abandons work that has outlasted its {@link Deadline} and the grace after it. The stage that began the work catches it. */
public final class OverdueException extends RuntimeException {
    OverdueException() {
        super("the time limit has passed", null, false, false);
    }
}

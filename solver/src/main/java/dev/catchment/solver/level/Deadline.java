package dev.catchment.solver.level;

import dev.catchment.solver.Problem;

/**
 * When a problem's time runs out. Once it has, loops end with what they have. A short grace follows, in which that is
 * measured; work that is still going on after it is <em>overdue</em>, and is abandoned.
 *
 * @param startedAt when work on the problem began, as {@link SolverState#now} gives it
 * @param seconds the time limit, or infinity
 */
public record Deadline(long startedAt, double seconds) {
    public static final Deadline NONE = new Deadline(0, Double.POSITIVE_INFINITY);

    /** The grace is half a second, which leaves as much again for the result; or this share of a long limit. */
    private static final double LEAST_GRACE_SECONDS = 0.5;

    private static final double GRACE_SHARE = 0.1;

    public static Deadline of(Problem problem, LevelParameters parameters) {
        return problem.timeLimit()
                .map(limit -> new Deadline(parameters.startedAt(), limit.getSeconds() + limit.getNano() / 1e9))
                .orElse(NONE);
    }

    public double elapsedSeconds() {
        return Math.max(0, SolverState.now() - startedAt) / 1e6;
    }

    /** Whether the given share of the time is spent. */
    public boolean hasSpent(double share) {
        return seconds < Double.POSITIVE_INFINITY && elapsedSeconds() >= share * seconds;
    }

    boolean isOverdue() {
        return hasSpent(1 + Math.max(GRACE_SHARE, LEAST_GRACE_SECONDS / seconds));
    }
}

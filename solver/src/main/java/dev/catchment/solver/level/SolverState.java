package dev.catchment.solver.level;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.LevelSummary;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is remembered about a problem between levels. It travels with the level, so no stage keeps it.
 *
 * @param parameters the current level's parameters
 * @param batches the number of batches that travel with it; 0 if the auction ran out of time
 * @param startedAt when work began, in microseconds since the epoch
 * @param prices per site; empty before the first auction
 * @param overrun by how much the last auction moved prices past the margin that the candidate lists allowed
 * @param retired per site, the totals of all retired boxes; empty while there are none
 * @param best the best level so far, or null
 * @param idleLevels the number of levels in a row that brought no gain
 * @param history the finished levels
 */
public record SolverState(
        LevelParameters parameters,
        int batches,
        long startedAt,
        double[] prices,
        double overrun,
        Totals retired,
        @Nullable Outcome best,
        int idleLevels,
        List<LevelSummary> history) {
    /** The state of a problem on which work begins at the given time, as {@link #now} gives it. */
    public static SolverState start(long startedAt) {
        return new SolverState(
                new LevelParameters(1, true, 0, 0, 1, 0, startedAt),
                0,
                startedAt,
                new double[0],
                0,
                Totals.NONE,
                null,
                0,
                List.of());
    }

    /** Wall time, since a problem's stages may run in different processes. */
    public static long now() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000 + now.getNano() / 1_000;
    }

    public int level() {
        return parameters.level();
    }

    /** The best bounds so far, or null during the first level. */
    public @Nullable Bounds bounds() {
        return history.isEmpty() ? null : history.get(history.size() - 1).bounds();
    }

    public double elapsedSeconds() {
        return parameters.elapsedSeconds();
    }

    public SolverState withLevel(LevelParameters newParameters, int newBatches) {
        return new SolverState(
                newParameters, newBatches, startedAt, prices, overrun, retired, best, idleLevels, history);
    }

    /** The state for laying the whole domain again: the prices and the best answer stay, and nothing is retired. */
    public SolverState reopened() {
        LevelParameters open = new LevelParameters(
                level() + 1, true, 0, parameters.costScale(), 1, parameters.caution() + 1, startedAt);
        return new SolverState(open, 0, startedAt, prices, 0, Totals.NONE, best, 0, history);
    }

    public SolverState withPrices(double[] newPrices, double newOverrun) {
        return new SolverState(
                parameters, batches, startedAt, newPrices, newOverrun, retired, best, idleLevels, history);
    }
}

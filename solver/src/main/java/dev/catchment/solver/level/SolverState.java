package dev.catchment.solver.level;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.LevelSummary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is remembered about a problem between levels. It travels with the level, so no stage keeps it.
 *
 * @param parameters the current level's parameters
 * @param batches the number of batches that travel with it; 0 if the auction ran out of time
 * @param startedAt when work began, in microseconds since the epoch
 * @param prices per site; empty before the first auction
 * @param search what else the last auction found
 * @param nearestCost the cost of sending everyone to the nearest site; NaN until it is known
 * @param retired per site, the totals of all retired boxes; empty while there are none
 * @param best the best level so far, or null
 * @param idleLevels the number of levels in a row that brought no gain
 * @param history the finished levels
 * @param siting how far the targets have been relocated, if they are
 */
public record SolverState(
        LevelParameters parameters,
        int batches,
        long startedAt,
        double[] prices,
        SearchReport search,
        double nearestCost,
        Totals retired,
        @Nullable Outcome best,
        int idleLevels,
        List<LevelSummary> history,
        Siting siting) {
    /** The state of a problem on which work begins at the given time, as {@link #now} gives it. */
    public static SolverState start(long startedAt) {
        return new SolverState(
                new LevelParameters(1, true, 0, 0, 1, 0, startedAt, new double[0], 1),
                0,
                startedAt,
                new double[0],
                SearchReport.NONE,
                Double.NaN,
                Totals.NONE,
                null,
                0,
                List.of(),
                Siting.START);
    }

    /** Wall time, since a problem's stages may run in different processes. */
    public static long now() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000 + now.getNano() / 1_000;
    }

    public int level() {
        return parameters.level();
    }

    /** The best bounds so far, or null during the first level with these targets. */
    public @Nullable Bounds bounds() {
        return best == null || history.isEmpty()
                ? null
                : history.get(history.size() - 1).bounds();
    }

    public double elapsedSeconds() {
        return parameters.elapsedSeconds();
    }

    public SolverState withLevel(LevelParameters newParameters, int newBatches) {
        return new SolverState(
                newParameters,
                newBatches,
                startedAt,
                prices,
                search,
                nearestCost,
                retired,
                best,
                idleLevels,
                history,
                siting);
    }

    /** The best of each side of the bounds so far and of a level's own, since those of every level hold. */
    public Bounds narrowed(Bounds own) {
        Bounds earlier = bounds();
        return earlier == null || (earlier.lower() <= own.lower() && earlier.upper() >= own.upper())
                ? own
                : new Bounds(
                        Math.max(earlier.lower(), own.lower()),
                        Math.min(earlier.upper(), own.upper()),
                        earlier.proven() && own.proven());
    }

    /** The state once its level has been judged, with that level in its history. */
    public SolverState judged(List<Survey> surveys, Bounds bounds, Totals allRetired, Outcome newBest, int idle) {
        long boxes = surveys.stream().mapToLong(Survey::boxes).sum();
        long boundaryBoxes = surveys.stream()
                .map(Survey::boundary)
                .mapToLong(Batch::contestedBoxes)
                .sum();
        double seconds = elapsedSeconds()
                - history.stream().mapToDouble(LevelSummary::seconds).sum();
        List<LevelSummary> longer = new ArrayList<>(history);
        longer.add(new LevelSummary(
                parameters.resolution(), boxes, boundaryBoxes, Math.max(0, seconds), bounds, search.phases()));
        return new SolverState(
                parameters, 0, startedAt, prices, search, nearestCost, allRetired, newBest, idle, longer, siting);
    }

    /** The state for laying the whole domain again: the prices and the best answer stay, and nothing is retired. */
    public SolverState reopened() {
        LevelParameters open = new LevelParameters(
                level() + 1,
                true,
                0,
                parameters.costScale(),
                1,
                parameters.caution() + 1,
                startedAt,
                parameters.positions(),
                parameters.reachable());
        return new SolverState(open, 0, startedAt, prices, search, nearestCost, Totals.NONE, best, 0, history, siting);
    }

    public SolverState withPrices(double[] newPrices, SearchReport report) {
        return new SolverState(
                parameters,
                batches,
                startedAt,
                newPrices,
                report,
                nearestCost,
                retired,
                best,
                idleLevels,
                history,
                siting);
    }

    public SolverState withNearestCost(double cost) {
        return new SolverState(
                parameters, batches, startedAt, prices, search, cost, retired, best, idleLevels, history, siting);
    }

    /** The state for laying the domain again, for targets that have moved. The prices are for their new sites, or empty. */
    public SolverState relocated(double[] positions, double[] newPrices, Siting moved) {
        LevelParameters open = new LevelParameters(level() + 1, true, 0, 0, 1, 0, startedAt, positions, 1);
        return new SolverState(
                open, 0, startedAt, newPrices, SearchReport.NONE, Double.NaN, Totals.NONE, null, 0, history, moved);
    }
}

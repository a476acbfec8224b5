package dev.catchment.solver.level;

import dev.catchment.solver.LevelSummary;
import java.util.List;

/**
 * What the last auction has to say besides its prices.
 *
 * @param solved whether it found them
 * @param hurried whether it gave up in order to answer within the time limit
 * @param overrun by how much it moved prices past the margin that the candidate lists allowed
 * @param upperBound a bound on the least cost from a plan other than the level's own, or infinity
 * @param borders the conductances at its prices, which the next search starts from
 * @param phases the work that it took
 */
public record SearchReport(
        boolean solved,
        boolean hurried,
        double overrun,
        double upperBound,
        Borders borders,
        List<LevelSummary.Phase> phases) {
    public static final SearchReport NONE = unsolved(false, Double.POSITIVE_INFINITY, Borders.NONE);

    public static SearchReport solved(double overrun, Borders borders) {
        return new SearchReport(true, false, overrun, Double.POSITIVE_INFINITY, borders, List.of());
    }

    public static SearchReport unsolved(boolean hurried, double upperBound, Borders borders) {
        return new SearchReport(false, hurried, 0, upperBound, borders, List.of());
    }

    public SearchReport withPhases(List<LevelSummary.Phase> newPhases) {
        return new SearchReport(solved, hurried, overrun, upperBound, borders, newPhases);
    }
}

package dev.catchment.solver.level;

/**
 * What the last auction has to say besides its prices.
 *
 * @param solved whether it found them
 * @param hurried whether it gave up in order to answer within the time limit
 * @param overrun by how much it moved prices past the margin that the candidate lists allowed
 * @param upperBound a bound on the least cost from a plan other than the level's own, or infinity
 * @param borders the conductances at its prices, which the next search starts from
 */
public record SearchReport(boolean solved, boolean hurried, double overrun, double upperBound, Borders borders) {
    public static final SearchReport NONE = new SearchReport(false, false, 0, Double.POSITIVE_INFINITY, Borders.NONE);

    public static SearchReport solved(double overrun, Borders borders) {
        return new SearchReport(true, false, overrun, Double.POSITIVE_INFINITY, borders);
    }
}

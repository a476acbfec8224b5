package dev.catchment.solver.level;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.Problem;

/**
 * The answer that one level gives.
 *
 * @param shifts per site
 * @param cells per site, what the plan gives it
 * @param neighbors two sites per border
 * @param transportCost the estimate of the least cost
 * @param bounds the bounds from this level alone
 * @param massError the largest relative error in a cell's mass
 * @param tied whether cells tie over an area
 */
public record Outcome(
        double[] shifts,
        Totals cells,
        int[] neighbors,
        double transportCost,
        Bounds bounds,
        double massError,
        boolean tied) {
    /** How far it is from a problem's tolerances, if the cost has the given bounds: 1 or less if it meets both. */
    public double strain(Problem problem, Bounds known) {
        return Math.max(
                (known.upper() - known.lower()) / (problem.tolerance() * known.upper()),
                massError / problem.massTolerance());
    }
}

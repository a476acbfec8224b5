package dev.catchment.solver.evaluation;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.search.Evaluation;
import dev.catchment.solver.search.Iterate;
import dev.catchment.solver.search.Kinks;

/**
 * The masses of cells whose boxes were cut.
 *
 * @param sensitivities per site, the derivative of its mass by the weight of the tie break
 * @param typicalRise the mean change of price that moves a cut from the middle of its box to a corner
 */
public record CutEvaluation(
        double[] masses, double[] sensitivities, Borders borders, Kinks kinks, double typicalRise, boolean isConvex)
        implements Evaluation {
    public static double typicalRise(Iterate iterate) {
        return iterate.evaluation() instanceof CutEvaluation cut ? cut.typicalRise : Double.POSITIVE_INFINITY;
    }
}

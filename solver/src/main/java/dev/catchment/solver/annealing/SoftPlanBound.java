package dev.catchment.solver.annealing;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.survey.BoxIntegral;
import java.util.List;

/** Bounds the least cost from above by a soft plan, which gives each site its share of every point of a box. */
final class SoftPlanBound {
    /** A smaller share of a box is not worth an integral, and is charged the box's greatest cost. */
    private static final double FAINT = 1e-3;
    /** Shares are floats. */
    private static final double ROUNDING = Math.ulp(1f);
    /** The relative error allowed in an integral. The plan itself is no better. */
    static final double ACCURACY = 1e-3;

    private SoftPlanBound() {}

    static double of(Model model, LevelParameters parameters, SmoothedObjective.SoftPlan plan, Workers workers) {
        List<SampleTile> tiles = plan.tiles();
        double cost =
                workers.map(tiles.size(), i -> cost(model, parameters, tiles.get(i), plan.shares(i), workers)).stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
        double misplaced = model.capacities().infeasibility(plan.masses()) + Math.abs(1 - Sums.of(plan.masses()));
        return cost * (1 + ROUNDING) + misplaced * model.costCeiling();
    }

    private static double cost(
            Model model, LevelParameters parameters, SampleTile tile, float[] shares, Workers workers) {
        BoxIntegral integral = new BoxIntegral(model, parameters, workers);
        Kernel kernel = model.costs().kernel();
        Extent box = new Extent(model.dimension());
        double cost = 0;
        for (int index = 0; index < tile.masses.size(); index++) {
            box.load(tile.corners.elements(), index);
            for (int i = tile.starts.getInt(index); i < tile.starts.getInt(index + 1); i++) {
                int image = tile.images[tile.candidates.getInt(i)];
                if (shares[i] > FAINT) {
                    integral.run(box, image, ACCURACY * parameters.costScale());
                    cost += shares[i] * (integral.cost() + integral.error());
                } else {
                    cost += (shares[i] + Float.MIN_NORMAL) * tile.masses.getDouble(index) * kernel.ceiling(box, image);
                }
            }
        }
        return cost;
    }
}

package dev.catchment.solver.cost;

import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;

/** A ground cost by its definition, for positions that no {@link Kernel} has been made for. */
final class PlainCost {
    private PlainCost() {}

    static double between(GroundCost cost, double[] point, double[] target) {
        if (cost instanceof GroundCost.Norms norms) {
            double sum = 0;
            for (GroundCost.Term term : norms.terms()) {
                sum += term.weight() * NormKernel.raise(norm(term.p(), point, target), term.power());
            }
            return sum;
        } else if (cost instanceof GroundCost.Custom custom) {
            return custom.between(Point.of(point), Point.of(target));
        }
        double east = Math.sin(Math.toRadians(point[0] - target[0]) / 2);
        double north = Math.sin(Math.toRadians(point[1] - target[1]) / 2);
        double haversine =
                north * north + Math.cos(Math.toRadians(point[1])) * Math.cos(Math.toRadians(target[1])) * east * east;
        return 2 * GroundCost.Geodesic.RADIUS * Math.asin(Math.sqrt(Math.max(0, Math.min(1, haversine))));
    }

    private static double norm(double p, double[] point, double[] target) {
        double largest = 0;
        for (int axis = 0; axis < point.length; axis++) {
            largest = Math.max(largest, Math.abs(point[axis] - target[axis]));
        }
        double sum = 0;
        for (int axis = 0; axis < point.length && largest > 0 && Double.isFinite(p); axis++) {
            sum += NormKernel.raise(Math.abs(point[axis] - target[axis]) / largest, p);
        }
        return sum == 0 ? largest : largest * NormKernel.raise(sum, 1 / p);
    }
}

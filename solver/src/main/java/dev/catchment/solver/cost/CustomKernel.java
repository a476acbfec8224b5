package dev.catchment.solver.cost;

import dev.catchment.solver.GroundCost;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import java.util.List;

/** A user's own cost: slopes by central differences, remainders from the bounds that it states. */
final class CustomKernel extends Kernel {
    private final GroundCost.Custom cost;
    private final Frame frame;
    private final List<Point> targets;

    CustomKernel(GroundCost.Custom cost, Frame frame, double[] positions, List<Point> targets) {
        super(frame.dimension(), positions);
        this.cost = cost;
        this.frame = frame;
        this.targets = targets;
    }

    @Override
    public double at(double[] point, int site) {
        Point from = frame.toUser(point);
        double value = cost.between(from, targets.get(site));
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidProblemException(
                    "cost",
                    "is " + value + " from " + from + " to " + targets.get(site)
                            + "; it must be finite, and 0 or more");
        }
        return value;
    }

    @Override
    public void expand(Extent box, int site, TaylorModel taylor) {
        double[] point = box.center.clone();
        taylor.value = at(point, site);
        for (int axis = 0; axis < dimension; axis++) {
            point[axis] = box.max[axis];
            double ahead = at(point, site);
            point[axis] = box.min[axis];
            taylor.slope[axis] = 0.5 * (ahead - at(point, site));
            point[axis] = box.center[axis];
        }
        // Taylor's remainder is at most Kρ²/2, and so is the sum of the central differences' errors.
        double curvature = bound("curvature", cost.curvature(frame.toUser(box), targets.get(site)));
        taylor.flatten(Math.min(
                curvature * box.radiusSquared() * frame.unit() * frame.unit(), swing(box, site) + taylor.rise()));
    }

    @Override
    public double ceiling(Extent box, int site) {
        return at(box.center, site) + swing(box, site);
    }

    private double swing(Extent box, int site) {
        return bound("slope", cost.slope(frame.toUser(box), targets.get(site)))
                * Math.sqrt(box.radiusSquared())
                * frame.unit();
    }

    private static double bound(String name, double value) {
        if (!(value >= 0)) {
            throw new InvalidProblemException(
                    "cost", "gives " + value + " as its " + name + "; give a bound of 0 or more");
        }
        return value;
    }
}

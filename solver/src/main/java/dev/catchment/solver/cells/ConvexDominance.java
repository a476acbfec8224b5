package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;

/**
 * The test for Manhattan and Chebyshev distances. A rival's cost lies above its tangent plane, and that plane less the
 * leader's convex cost is least at a corner.
 */
final class ConvexDominance implements DominanceTest {
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final Costs costs;
    private final Kernel kernel;
    private final PolyhedralNorm norm;
    private final double tieBreak;
    private final double[] point;
    private final double[] slope;
    /** The leader's cost at each corner.  */
    private final double[] held;

    private Extent box;
    private int leader;

    ConvexDominance(Costs costs, double tieBreak) {
        this.costs = costs;
        this.tieBreak = tieBreak;
        kernel = costs.kernel();
        norm = PolyhedralNorm.of(costs);
        box = costs.frame().domain();
        point = new double[box.dimension];
        slope = new double[box.dimension];
        held = new double[1 << box.dimension];
    }

    @Override
    public void defend(Extent defended, int site) {
        box = defended;
        leader = site;
        for (int corner = 0; corner < held.length; corner++) {
            held[corner] = kernel.at(box.corner(corner, point), site);
        }
    }

    @Override
    public boolean mayWin(int site, double advantage) {
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = box.center[axis] - kernel.position(site, axis);
        }
        norm.gradient(point, slope, 0);
        double cost = kernel.constant(site);
        double lead = -advantage;
        for (int axis = 0; axis < point.length; axis++) {
            double own = costs.proxy(site, axis);
            double other = costs.proxy(leader, axis);
            double gradient = kernel.isConstant(site) ? 0 : slope[axis];
            cost += gradient * point[axis];
            lead += tieBreak * (other - own) * (2 * box.center[axis] - own - other);
            slope[axis] = (gradient + 2 * tieBreak * (other - own)) * box.half[axis];
        }
        for (int corner = 0; corner < held.length; corner++) {
            double plane = cost;
            for (int axis = 0; axis < point.length; axis++) {
                plane += (corner >> axis & 1) == 0 ? -slope[axis] : slope[axis];
            }
            // Rounding must never decide that a site loses.
            if (plane - held[corner] + lead <= ROUNDING * (cost + held[corner] + norm.manhattan() + norm.chebyshev())) {
                return true;
            }
        }
        return false;
    }
}

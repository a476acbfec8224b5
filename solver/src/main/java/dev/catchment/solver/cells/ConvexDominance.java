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

    /** The greatest of the leader's costs at the corners. */
    private double highest;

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
        highest = 0;
        for (int corner = 0; corner < held.length; corner++) {
            held[corner] = kernel.at(box.corner(corner, point), site);
            highest = held[corner] > highest ? held[corner] : highest;
        }
    }

    @Override
    public boolean mayWin(int site, double advantage) {
        if (point.length == 2 && !kernel.isConstant(site)) {
            return mayWinInPlane(site, advantage);
        }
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

    /** The same test for two axes, without the loops, which would take most of the time. */
    private boolean mayWinInPlane(int site, double advantage) {
        double x = box.center[0] - kernel.position(site, 0);
        double y = box.center[1] - kernel.position(site, 1);
        double alongY = Math.abs(y) > Math.abs(x) ? norm.chebyshev() : 0;
        double gradientX = Math.copySign(norm.manhattan() + (norm.chebyshev() - alongY), x);
        double gradientY = Math.copySign(norm.manhattan() + alongY, y);
        double cost = gradientX * x + gradientY * y;
        double pullX = tieBreak * (costs.proxy(leader, 0) - costs.proxy(site, 0));
        double pullY = tieBreak * (costs.proxy(leader, 1) - costs.proxy(site, 1));
        double lead = pullX * (2 * box.center[0] - costs.proxy(site, 0) - costs.proxy(leader, 0))
                + pullY * (2 * box.center[1] - costs.proxy(site, 1) - costs.proxy(leader, 1))
                - advantage;
        double riseX = (gradientX + 2 * pullX) * box.half[0];
        double riseY = (gradientY + 2 * pullY) * box.half[1];
        double allowance = ROUNDING * (cost + highest + norm.manhattan() + norm.chebyshev()) - lead;
        return cost - riseX - riseY - held[0] <= allowance
                || cost + riseX - riseY - held[1] <= allowance
                || cost - riseX + riseY - held[2] <= allowance
                || cost + riseX + riseY - held[3] <= allowance;
    }
}

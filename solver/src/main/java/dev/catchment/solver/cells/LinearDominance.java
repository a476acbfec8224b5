package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;

/** The exact test for squared distance, where a difference of costs is linear and is least at a corner. */
final class LinearDominance implements DominanceTest {
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    private final Costs costs;
    private final Kernel kernel;
    private final double weight;
    private final double tieBreak;
    private Extent box;
    private int leader;

    LinearDominance(Costs costs, double tieBreak) {
        this.costs = costs;
        kernel = costs.kernel();
        weight = costs.totalWeight();
        this.tieBreak = tieBreak;
        box = costs.frame().domain();
    }

    @Override
    public void defend(Extent defended, int site) {
        box = defended;
        leader = site;
    }

    @Override
    public boolean mayWin(int site, double advantage) {
        double lead = -advantage;
        for (int axis = 0; axis < box.dimension; axis++) {
            double own = kernel.position(site, axis);
            double other = kernel.position(leader, axis);
            double slope = weight * (other - own);
            double term = slope * ((box.center[axis] - own) + (box.center[axis] - other));
            if (tieBreak != 0) {
                own = costs.proxy(site, axis);
                other = costs.proxy(leader, axis);
                slope += tieBreak * (other - own);
                term += tieBreak * (other - own) * (2 * box.center[axis] - own - other);
            }
            lead += term - 2 * Math.abs(slope) * (box.half[axis] + ROUNDING) - ROUNDING * Math.abs(term);
        }
        return lead <= 0;
    }
}

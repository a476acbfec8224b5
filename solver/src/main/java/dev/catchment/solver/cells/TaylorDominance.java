package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Extent;

/**
 * The test for any cost. It bounds the <em>difference</em> of two costs: under a norm, neighbours' gradients nearly
 * agree, and bounding each cost alone would prune almost nothing.
 */
final class TaylorDominance implements DominanceTest {
    private final Costs costs;
    private final Kernel kernel;

    private final double tieBreak;
    private final TaylorModel held;
    private final TaylorModel rival;
    private Extent box;
    private int leader;
    private double rounding;

    TaylorDominance(Costs costs, double tieBreak) {
        this.costs = costs;
        kernel = costs.kernel();

        this.tieBreak = tieBreak;
        box = costs.frame().domain();
        held = new TaylorModel(box.dimension);
        rival = new TaylorModel(box.dimension);
    }

    @Override
    public void defend(Extent defended, int site) {
        box = defended;
        leader = site;
        kernel.expand(box, site, held);
        rounding = 8 * Math.ulp(held.value);
    }

    @Override
    public boolean mayWin(int site, double advantage) {
        boolean complete = kernel.tangent(box, site, rival);
        double lead = (rival.value - held.value) - advantage - rounding;
        for (int axis = 0; axis < box.dimension; axis++) {
            double slope = rival.slope[axis] - held.slope[axis];
            if (tieBreak != 0) {
                double own = costs.proxy(site, axis);
                double other = costs.proxy(leader, axis);
                lead += tieBreak * (other - own) * (2 * box.center[axis] - own - other);
                slope += 2 * tieBreak * (other - own) * box.half[axis];
            }
            lead -= Math.abs(slope);
        }
        if (lead <= 0 || lead > rival.below + held.above) {
            return lead <= 0;
        }
        if (!complete) {
            kernel.expand(box, site, rival);
        }
        return lead <= rival.sagAgainst(held);
    }
}

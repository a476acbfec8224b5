package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Extent;

/** Decides whether challengers may win any part of a box from its leader. It may err only by saying yes. */
interface DominanceTest {
    /** The sharpest and quickest test for a cost. */
    static DominanceTest of(Costs costs, double tieBreak) {
        return switch (costs.cutting()) {
            case BISECTORS -> new LinearDominance(costs, tieBreak);
            case LINEAR_REGIONS -> new ConvexDominance(costs, tieBreak);
            case TANGENT_PLANES -> new TaylorDominance(costs, tieBreak);
        };
    }

    /** Sets the box, which must then stay as it is, and the site that defends it. */
    void defend(Extent box, int leader);

    /** Whether a site may win somewhere, if its price is that much above the leader's. */
    boolean mayWin(int site, double advantage);
}

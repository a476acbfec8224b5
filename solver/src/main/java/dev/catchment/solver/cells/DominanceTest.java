package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Extent;

/** Decides whether challengers may win any part of a box from its leader. It may err only by saying yes. */
interface DominanceTest {
    /** The sharpest and quickest dominance for a cost. */
    static DominanceTest of(Costs costs, Blend blend) {
        if (costs.hasFlatBisectors()) {
            return new LinearDominance(costs, blend);
        }
        boolean plain = blend.cost() == 1 && blend.tieBreak() == 0;
        return plain && costs.isCharted() ? new ArcDominance(costs.chart()) : new TaylorDominance(costs, blend);
    }

    /** Sets the box, which must then stay as it is, and the site that defends it. */
    void defend(Extent box, int leader);

    /** Whether a site may win somewhere, if its price is that much above the leader's. */
    boolean mayWin(int site, double advantage);
}

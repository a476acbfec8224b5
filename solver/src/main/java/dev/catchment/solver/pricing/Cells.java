package dev.catchment.solver.pricing;

import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;

/** The cells that prices define over the whole domain, as a {@link PriceSearch} measures them. */
interface Cells {
    /** The dual, where the tie break has the given weight. */
    DualObjective objective(double tieBreak);

    /** An estimate of the cost of the plan that some prices define, above 0. */
    double roughCost(Prices prices, double tieBreak);

    /** Whether dozens of evaluations take no longer than finding the opening prices does. */
    default boolean isCheap() {
        return true;
    }

    /** Offers boxes that are about as narrow as the cells in them. */
    default void adopt(BoxTree finer) {}
}

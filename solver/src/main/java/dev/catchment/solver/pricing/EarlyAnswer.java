package dev.catchment.solver.pricing;

import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.opening.CoarseTransport;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;

/**
 * What a level answers with if its search fails or runs out of time: the prices of a {@link CoarseTransport}, and the
 * true cost of its plan, which fills the sites as the cells of unfinished prices do not.
 *
 * @param prices for the lower bound
 * @param tree boxes that suit those prices
 * @param upperBound a bound that depends on neither
 */
record EarlyAnswer(Prices prices, BoxTree tree, double costScale, double upperBound) {
    /**
     * Refines a plan until its bound is near the least cost, or until time is up. The excess falls with the square of
     * the boxes' width, so what is left of it is a part of the last step's gain.
     */
    static EarlyAnswer of(Model model, LevelParameters level, CoarseTransport transport, Workers timed) {
        double upper = transport.upperBound(level);
        double gain = upper;
        while (gain > 2 * PriceSearch.WIDE * upper && transport.refine(timed)) {
            double next = transport.upperBound(level);
            gain = upper - next;
            upper = Math.min(upper, next);
        }
        double costScale = level.costScale() > 0 ? level.costScale() : upper;
        return new EarlyAnswer(Prices.of(transport.prices()), transport.tree(level), costScale, upper);
    }
}

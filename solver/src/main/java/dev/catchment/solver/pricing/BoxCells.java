package dev.catchment.solver.pricing;

import dev.catchment.solver.evaluation.CachedListObjective;
import dev.catchment.solver.evaluation.TreeObjective;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.CostEstimate;

/**
 * Cells that are measured by cutting the leaves of a tree of boxes.
 *
 * @param adopts whether the level's own cuts are Taylor planes, which need narrow boxes and are worth keeping
 */
record BoxCells(Model model, BoxTree tree, boolean adopts, Workers workers) implements Cells {
    @Override
    public DualObjective objective(double tieBreak) {
        return adopts
                ? new CachedListObjective(model, tree, tieBreak, workers)
                : new TreeObjective(model, tree, tieBreak, workers);
    }

    @Override
    public double roughCost(Prices prices, double tieBreak) {
        return CostEstimate.of(model, tree, prices, tieBreak, workers);
    }

    @Override
    public boolean isCheap() {
        return model.cutting().isExactOnAnyBox() && !model.costs().canTie();
    }

    /** Planes follow a curved border only on boxes about as narrow as its cells. */
    @Override
    public void adopt(BoxTree finer) {
        if (adopts) {
            tree.refineAs(finer, model.maxBoxes() / 2);
        }
    }
}

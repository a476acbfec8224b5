package dev.catchment.solver.tree;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Prices;
import java.util.List;

/** A rough transport cost, against which errors are budgeted: each leaf goes whole to the site that is best in it. */
public final class CostEstimate extends Descent {
    private final Kernel kernel;
    private final int[] sites;
    private double sum;

    private CostEstimate(Model model, BoxTree.Tile tile, double[] prices, CandidatePruner.Rule rule, Workers workers) {
        super(model, tile, prices, rule, workers);
        kernel = model.costs().kernel();
        sites = tile.sites();
    }

    public static double of(Model model, BoxTree tree, Prices prices, double tieBreak, Workers workers) {
        CandidatePruner.Rule rule = CandidatePruner.Rule.strict(tieBreak);
        double[] values = model.images().spread(prices.values());
        List<BoxTree.Tile> tiles = tree.tiles(values, rule);
        List<Double> parts = workers.map(tiles.size(), i -> {
            CostEstimate estimate = new CostEstimate(model, tiles.get(i), values, rule, workers);
            estimate.run();
            return estimate.sum;
        });
        return Math.max(
                1e-100 * model.costCeiling(),
                parts.stream().mapToDouble(Double::doubleValue).sum());
    }

    @Override
    protected boolean meet(BoxTree.Node node, int depth, int from, int to) {
        if (node.mass > 0 && node.lower == null) {
            int leader = sites[pruner.bestAt(box.center, from, to)];
            sum += node.mass * Math.abs(kernel.mean(box, leader, Double.POSITIVE_INFINITY));
        }
        return node.mass > 0 && node.lower != null;
    }
}

package dev.catchment.solver.tree;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;

/** Writes one tile of a {@link BoxTree} out as a batch, with each box's candidates. */
public final class Listing extends Descent {
    private final BatchBuilder builder = new BatchBuilder();
    private final boolean open;
    private final boolean wholeBoxes;

    private Listing(
            Model model,
            BoxTree.Tile tile,
            double[] prices,
            CandidatePruner.Rule rule,
            boolean open,
            boolean wholeBoxes,
            Workers workers) {
        super(model, tile, prices, rule, workers);
        this.open = open;
        this.wholeBoxes = wholeBoxes;
    }

    /** An open level keeps every leaf. A closed one drops empty boxes, and merges those that have one candidate. Whole boxes are not split where the search has split them. */
    public static List<Batch> of(
            Model model,
            BoxTree tree,
            double[] sitePrices,
            LevelParameters parameters,
            CandidatePruner.Rule rule,
            boolean wholeBoxes,
            Workers workers) {
        double[] prices = model.images().spread(sitePrices);
        List<BoxTree.Tile> tiles = tree.tiles(prices, rule);
        List<Batch> batches = workers.map(tiles.size(), i -> {
            BoxTree.Tile tile = tiles.get(i);
            Listing listing = new Listing(model, tile, prices, rule, parameters.open(), wholeBoxes, workers);
            listing.run();
            return listing.builder.forSites(parameters, tile.sites(), tile.pick(prices));
        });
        batches.removeIf(batch -> batch.size() == 0);
        return batches;
    }

    @Override
    protected boolean meet(BoxTree.Node node, int depth, int from, int to) {
        if (!open && node.mass == 0) {
            return false;
        }
        boolean leaf = node.lower == null || (wholeBoxes && node.leaves == 1);
        if (leaf || (!open && to - from == 1)) {
            builder.add(box, node.mass, depth, 0, pruner.stack(), from, to);
            return false;
        }
        return true;
    }

    @Override
    boolean listsEmptyBoxes() {
        return open;
    }
}

package dev.catchment.solver.evaluation;

import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Evaluation;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.Descent;
import java.util.List;

/**
 * The dual over a level that covers the whole domain. Prices may move any distance, so each evaluation finds the
 * candidates afresh, by a descent of the level's tree.
 */
public final class TreeObjective implements DualObjective {
    /** By dimension, how many candidates a box may have before it is cheaper to split it than to cut it by planes. */
    private static final int[] CROWD = {0, 4, 8, 14, 18};
    /** Where many borders meet in a point, no split thins a small crowd, so only a few are tried. */
    private static final int SPLITS_PER_AXIS = 3;
    /** A list this long is split however often that takes, and under arcs too. */
    private static final int MOB = 48;

    private static final int MAX_ADDED = 100;
    /** Splits thin a crowd of fat cells quickly, and one of slivers hardly at all. */
    private static final int SPLITS_PER_CANDIDATE = 4;
    /** A level needs this much room under its box limit before crowded boxes are split. */
    private static final int HEADROOM = 16;

    private final Model model;
    private final BoxTree tree;
    private final Workers workers;
    private final CandidatePruner.Rule rule;
    private final boolean maySplit;

    public TreeObjective(Model model, BoxTree tree, double tieBreak, Workers workers) {
        this.model = model;
        this.tree = tree;
        this.workers = workers;
        rule = CandidatePruner.Rule.strict(tieBreak);
        maySplit = (long) HEADROOM * tree.leaves() <= model.maxBoxes()
                || model.problem().maxBoxes().isEmpty();
    }

    @Override
    public Evaluation evaluate(Prices prices) {
        double[] values = model.images().spread(prices.values());
        List<BoxTree.Tile> tiles = tree.tiles(values, rule);
        return MassAccumulator.merge(
                model,
                workers.map(tiles.size(), i -> new TileSum(tiles.get(i), prices, values).sum()),
                new double[prices.size()],
                rule.tieBreak());
    }

    private final class TileSum extends Descent {
        private final Measure measure = model.measure();
        private final Bisection bisection = new Bisection(measure);
        private final int crowd = model.cutting() == Cutting.ARCS ? MOB : CROWD[model.dimension()];
        private final MassAccumulator sums;
        private int splitsLeft;

        TileSum(BoxTree.Tile tile, Prices prices, double[] values) {
            super(model, tile, values, rule, workers);
            sums = MassAccumulator.of(model, tile.sites(), prices, rule.tieBreak());
        }

        MassAccumulator sum() {
            run();
            return sums;
        }

        @Override
        protected boolean meet(BoxTree.Node node, int depth, int from, int to) {
            if (node.mass == 0) {
                return false;
            }
            splitsLeft = node.added == 0 ? SPLITS_PER_CANDIDATE * (to - from) : splitsLeft - 1;
            if (to - from == 1) {
                sums.add(pruner.stack()[from], node.mass);
            } else if (node.lower != null || splitIfCrowded(node, depth, to - from)) {
                return true;
            } else {
                sums.cut(box, node.mass, pruner.stack(), from, to, true);
            }
            return false;
        }

        /** A split stays, so that later evaluations see the same function of the prices. */
        private boolean splitIfCrowded(BoxTree.Node node, int depth, int candidates) {
            int allowed = candidates > MOB ? MAX_ADDED : SPLITS_PER_AXIS * box.dimension;
            boolean crowded = candidates > crowd && node.added < allowed && splitsLeft > 0;
            if (!crowded || !maySplit || !Bisection.isPossible(box, depth)) {
                return false;
            }
            BoxTree.split(node, box, bisection, measure);
            return true;
        }
    }
}

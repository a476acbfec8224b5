package dev.catchment.solver.evaluation;

import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.Descent;
import java.util.ArrayList;
import java.util.List;

/**
 * The dual over a level that covers the whole domain. Prices may move any distance, so each evaluation finds the
 * candidates afresh, by a descent of the level's tree.
 *
 * <p>The tree's tiles are the shards. A shard's {@link Part} depends only on its boxes and the prices, and working it out
 * changes nothing. The parts are added up in the tiles' order. Refining is a separate step, which keeps the splits that the
 * parts asked for, so that later evaluations see the same function of the prices.
 */
public final class TreeObjective implements DualObjective {
    /** By dimension, how many candidates a box may have before it is cheaper to split it than to cut it by planes. */
    private static final int[] CROWD = {0, 4, 8, 14, 18};
    /** Where many borders meet in a point, no split thins a small crowd, so only a few are tried. */
    private static final int SPLITS_PER_AXIS = 3;
    /** A list this long is split however often that takes, and where cuts are cheap too. */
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

    /**
     * One shard's part of an evaluation.
     *
     * @param grafts the splits of crowded boxes with which the sums were taken
     */
    record Part(MassAccumulator sums, List<BoxTree.Graft> grafts) {}

    @Override
    public CutEvaluation evaluate(Prices prices) {
        List<Part> parts = parts(prices);
        refine(parts);
        return sum(parts);
    }

    /** Every shard's part, in order. */
    List<Part> parts(Prices prices) {
        double[] values = model.images().spread(prices.values());
        List<BoxTree.Tile> tiles = tree.tiles(values, rule);
        return workers.map(tiles.size(), i -> new TileSum(tiles.get(i), prices, values).sum());
    }

    CutEvaluation sum(List<Part> parts) {
        List<MassAccumulator> sums = parts.stream().map(Part::sums).toList();
        return MassAccumulator.merge(model, sums, new double[model.sites().size()], rule.tieBreak());
    }

    static void refine(List<Part> parts) {
        parts.forEach(part -> part.grafts.forEach(BoxTree.Graft::apply));
    }

    /** In the plane, one more curved border costs less to cut than the models of the costs on two more boxes do. */
    private boolean hasCheapCuts() {
        return model.cutting() == Cutting.TANGENT_PLANES && model.dimension() == 2;
    }

    private final class TileSum extends Descent {
        private final Measure measure = model.measure();
        private final Bisection bisection = new Bisection(measure);
        private final int crowd = hasCheapCuts() ? MOB : CROWD[model.dimension()];
        private final MassAccumulator sums;
        private final List<BoxTree.Graft> grafts = new ArrayList<>();
        private int splitsLeft;

        TileSum(BoxTree.Tile tile, Prices prices, double[] values) {
            super(model, tile, values, rule, workers);
            sums = new MassAccumulator(model, tile.sites(), prices, rule.tieBreak());
        }

        Part sum() {
            run();
            return new Part(sums, grafts);
        }

        @Override
        protected boolean meet(BoxTree.Node node, int depth, int from, int to) {
            if (node.mass == 0) {
                return false;
            }
            splitsLeft = node.added == 0 ? SPLITS_PER_CANDIDATE * (to - from) : splitsLeft - 1;
            if (to - from == 1) {
                sums.add(pruner.stack()[from], node.mass);
            } else if (node.lower != null) {
                return true;
            } else if (isCrowded(node, depth, to - from)) {
                BoxTree.Graft graft = BoxTree.Graft.of(node, box, bisection, measure);
                grafts.add(graft);
                descend(graft.copy(), depth, from, to);
            } else {
                sums.cut(box, node.mass, pruner.stack(), from, to);
            }
            return false;
        }

        private boolean isCrowded(BoxTree.Node node, int depth, int candidates) {
            int allowed = candidates > MOB ? MAX_ADDED : SPLITS_PER_AXIS * box.dimension;
            boolean crowded = candidates > crowd && node.added < allowed && splitsLeft > 0;
            return crowded && maySplit && Bisection.isPossible(box, depth);
        }
    }
}

package dev.catchment.solver.tree;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Objects;

/** A walk down one tile of a {@link BoxTree}, pruning the candidates at every node. */
public abstract class Descent {
    protected final CandidatePruner pruner;
    protected final Extent box;
    private final BoxTree.Tile tile;
    private final Workers workers;
    private int steps;

    protected Descent(Model model, BoxTree.Tile tile, double[] prices, CandidatePruner.Rule rule, Workers workers) {
        this.workers = workers;
        this.tile = tile;
        pruner = tile.pruner(model, prices, rule);
        box = tile.box().copy();
    }

    public final void run() {
        walk(tile.node(), tile.depth(), 0, tile.sites().length);
    }

    /** Meets the node in {@link #box}, whose candidates are a range of the pruner's stack. True means: go deeper. */
    protected abstract boolean meet(BoxTree.Node node, int depth, int from, int to);

    private void walk(BoxTree.Node node, int depth, int from, int to) {
        workers.checkpoint(steps++);
        if (meet(node, depth, from, to)) {
            descend(node, depth, from, to);
        }
    }

    /** Walks both children of a node whose box is in {@link #box}. */
    protected final void descend(BoxTree.Node node, int depth, int from, int to) {
        int axis = node.axis;
        double min = box.min[axis];
        double max = box.max[axis];
        box.set(axis, min, node.cut);
        enter(Objects.requireNonNull(node.lower), depth + 1, from, to);
        box.set(axis, node.cut, max);
        enter(Objects.requireNonNull(node.upper), depth + 1, from, to);
        box.set(axis, min, max);
    }

    private void enter(BoxTree.Node child, int depth, int from, int to) {
        // A box with no mass needs no list, but an open level must still name some candidate for it.
        walk(child, depth, to, child.mass > 0 || listsEmptyBoxes() ? pruner.prune(box, from, to) : to);
    }

    boolean listsEmptyBoxes() {
        return false;
    }
}

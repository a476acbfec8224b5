package dev.catchment.solver.tree;

import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tree of bisections behind an open level, rebuilt from the depths of its leaves. */
public final class BoxTree {
    /** Leaves per tile: a task's worth, and after listing a batch's worth. */
    private static final int TILE_LEAVES = 2048;

    private final Model model;
    private final Workers workers;
    private final Node root;
    private final Extent extent;
    private final List<Batch> batches;
    private int nextBatch;
    private int nextBox;

    /** A box. Only the task that holds its tile may split it. */
    public static final class Node {
        public double mass;
        double cut;

        public int leaves = 1;
        byte axis;
        /** How many splits below one of the level's own boxes this is. */
        public byte added;

        @Nullable
        public Node lower;

        @Nullable
        Node upper;
    }

    /** A subtree, with its box, its depth and the sites that may own part of it. */
    public record Tile(Node node, Extent box, int depth, int[] sites) {
        public double[] pick(double[] all) {
            return Arrays.stream(sites).mapToDouble(site -> all[site]).toArray();
        }

        /** A pruner over this tile's sites, with all of them at the bottom of its stack. */
        CandidatePruner pruner(Model model, double[] allPrices, CandidatePruner.Rule rule) {
            CandidatePruner pruner = new CandidatePruner(model.costs(), sites, pick(allPrices), rule);
            pruner.load(IntStream.range(0, sites.length).toArray(), 0, sites.length);
            return pruner;
        }
    }

    public BoxTree(Model model, List<Batch> batches, Workers workers) {
        this.model = model;
        this.batches = batches;
        this.workers = workers;
        extent = model.frame().domain();
        root = read(0);
    }

    /** The whole domain as a single box. */
    public BoxTree(Model model, Workers workers) {
        this.model = model;
        this.workers = workers;
        extent = model.frame().domain();
        batches = List.of();
        root = new Node();
        root.mass = 1;
    }

    Node root() {
        return root;
    }

    /** Gives a leaf two children. Its box is left as it was. */
    public static void split(Node node, Extent box, Bisection bisection, Measure measure) {
        bisection.choose(box);
        node.axis = (byte) bisection.axis();
        node.cut = bisection.cut();
        node.lower = child(node, box, box.min[node.axis], node.cut, measure);
        node.upper = child(node, box, node.cut, box.max[node.axis], measure);
    }

    /**
     * Splits that were tried on a copy of a leaf, and are not yet part of the tree.
     *
     * @param copy the leaf's stand-in, which has the children
     */
    public record Graft(Node leaf, Node copy) {
        /** Splits a copy of a leaf, and leaves the tree as it is. */
        public static Graft of(Node leaf, Extent box, Bisection bisection, Measure measure) {
            Node copy = new Node();
            copy.mass = leaf.mass;
            copy.added = leaf.added;
            split(copy, box, bisection, measure);
            return new Graft(leaf, copy);
        }

        /** Gives the leaf its copy's children. Doing so again changes nothing. */
        public void apply() {
            leaf.axis = copy.axis;
            leaf.cut = copy.cut;
            leaf.lower = copy.lower;
            leaf.upper = copy.upper;
        }
    }

    private static Node child(Node parent, Extent box, double from, double to, Measure measure) {
        double min = box.min[parent.axis];
        double max = box.max[parent.axis];
        Node child = new Node();
        box.set(parent.axis, from, to);
        child.mass = measure.mass(box);

        child.added = (byte) (parent.added + 1);
        box.set(parent.axis, min, max);
        return child;
    }

    /** Splits this tree's leaves wherever another tree, whose boxes were bisected alike, is finer, if the two have few enough leaves. */
    public void refineAs(BoxTree finer, long mostLeaves) {
        if (count(root) + count(finer.root) <= mostLeaves) {
            refine(root, finer.root);
        }
    }

    private static long count(@Nullable Node node) {
        return node == null ? 0 : Math.max(1, count(node.lower) + count(node.upper));
    }

    /** Adds up the leaves again, after some were split. */
    public void recount() {
        recount(root);
    }

    private static int recount(Node node) {
        if (node.lower != null && node.upper != null) {
            node.leaves = recount(node.lower) + recount(node.upper);
        }
        return node.leaves;
    }

    private static void refine(Node node, @Nullable Node finer) {
        if (finer == null || finer.lower == null || finer.upper == null) {
            return;
        }
        if (node.lower == null || node.upper == null) {
            node.axis = finer.axis;
            node.cut = finer.cut;
            node.lower = new Node();
            node.upper = new Node();
            node.lower.mass = finer.lower.mass;
            node.upper.mass = finer.upper.mass;
        }
        if (node.axis == finer.axis && node.cut == finer.cut) {
            refine(node.lower, finer.lower);
            refine(node.upper, finer.upper);
        }
        node.leaves = node.lower.leaves + node.upper.leaves;
    }

    /** A node's cut is where the first leaf of its upper half differs from its own first leaf. */
    private Node read(int depth) {
        Batch first = batches.get(nextBatch);
        int firstBox = nextBox;
        Node node = new Node();
        if (first.depth(firstBox) == depth) {
            node.mass = first.masses()[firstBox];
            if (++nextBox == first.size()) {
                nextBatch++;
                nextBox = 0;
            }
            return node;
        }
        Node lower = read(depth + 1);
        int stride = 2 * model.dimension();
        for (int axis = 0; axis < model.dimension(); axis++) {
            double corner = batches.get(nextBatch).corners()[nextBox * stride + axis];
            if (corner != first.corners()[firstBox * stride + axis]) {
                node.axis = (byte) axis;
                node.cut = corner;
            }
        }
        Node upper = read(depth + 1);
        node.lower = lower;
        node.upper = upper;
        node.mass = lower.mass + upper.mass;
        node.leaves = lower.leaves + upper.leaves;
        return node;
    }

    public int leaves() {
        return root.leaves;
    }

    /** The tiles, in order, each with its list pruned for the prices. They do not depend on the number of threads. */
    public List<Tile> tiles(double[] prices, CandidatePruner.Rule rule) {
        int limit = Math.max(TILE_LEAVES / 8, Math.min(TILE_LEAVES, root.leaves / 8));
        List<Tile> tiles = List.of(
                new Tile(root, extent, 0, IntStream.range(0, prices.length).toArray()));
        while (tiles.stream().anyMatch(tile -> tile.node.leaves > limit && tile.node.lower != null)) {
            List<Tile> parents = tiles;
            List<List<Tile>> halves = workers.map(2 * parents.size(), i -> {
                Tile parent = parents.get(i / 2);
                if (parent.node.leaves > limit && parent.node.lower != null) {
                    return List.of(half(parent, i % 2 == 0, prices, rule));
                }
                return i % 2 == 0 ? List.of(parent) : List.of();
            });
            tiles = halves.stream().flatMap(List::stream).toList();
        }
        return tiles;
    }

    private Tile half(Tile tile, boolean lower, double[] prices, CandidatePruner.Rule rule) {
        Node node = tile.node;
        Extent box = tile.box.copy();
        box.set(node.axis, lower ? box.min[node.axis] : node.cut, lower ? node.cut : box.max[node.axis]);
        CandidatePruner pruner = tile.pruner(model, prices, rule);
        int from = tile.sites.length;
        Node child = Objects.requireNonNull(lower ? node.lower : node.upper);
        int[] sites = new int[pruner.prune(box, 0, from) - from];
        Arrays.setAll(sites, i -> tile.sites[pruner.stack()[from + i]]);
        return new Tile(child, box, tile.depth + 1, sites);
    }
}

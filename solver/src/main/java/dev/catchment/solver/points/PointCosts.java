package dev.catchment.solver.points;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.model.Images;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The costs of the nodes at one depth of a tree of points. The cheapest sites are found by a descent of the tree, which
 * drops a site from a node once it is proved to lose all over its box. Inside a cell one site is soon all that is left.
 */
final class PointCosts implements CostSource.View {
    /** Proving that a site loses costs about as much as trying it for each of the 2⁵ units of a node this high. */
    private static final int LEAF_HEIGHT = 5;

    /** The costs' models need a box with some width, so each is widened by this much of the frame. */
    private static final double PADDING = 1e-9;

    private final PointSource source;
    private final PointTree tree;
    private final Model model;
    private final Images images;
    private final Kernel kernel;
    private final int depth;
    private final double[] position;
    /** The unit that is at that position. */
    private int placed = -1;

    PointCosts(PointSource source, int depth) {
        this.source = source;
        this.depth = depth;
        tree = source.tree;
        model = source.model;
        images = model.images();
        kernel = model.costs().kernel();
        position = new double[model.dimension()];
    }

    @Override
    public double cost(int unit, int site) {
        if (unit != placed) {
            tree.centroid(depth, unit, position);
            placed = unit;
        }
        int place = place(unit);
        double cost = charge(place, site);
        for (int image = images.successors()[site]; image != Sites.NONE; image = images.successors()[image]) {
            cost = Math.min(cost, charge(place, image));
        }
        return cost;
    }

    /** The cost from the current position to an image, for the point at a place in the input. */
    private double charge(int place, int image) {
        double cost = source.charge(kernel.at(position, image), place, images.owners()[image]);
        return source.tieBreak == 0
                ? cost
                : cost + source.tieBreak * model.costs().tieBreak(position, image);
    }

    /** A cluster is taken to have the present target of its first point. */
    private int place(int unit) {
        return tree.place(tree.firstPoint(depth, unit));
    }

    @Override
    public void listCheapest(int from, int to, double[] prices, double margin, CostSource.Visitor visitor) {
        int[] all = new int[images.size()];
        int count = 0;
        for (int image = 0; image < all.length; image++) {
            all[count] = image;
            count += image == model.sites().unserved() ? 0 : 1;
        }
        new Descent(from, to, prices, margin, visitor).visit(0, 0, Arrays.copyOf(all, count));
    }

    private final class Descent {
        private final int from;
        private final int to;
        private final CostSource.Visitor visitor;
        private final CandidatePruner pruner;
        private final int leafDepth = Math.max(0, depth - LEAF_HEIGHT);
        private final Extent box = new Extent(position.length);
        private final TaylorModel taylor = new TaylorModel(position.length);
        private final int[] sites = new int[model.sites().size() + 1];
        private final double[] costs = new double[sites.length];
        /** Per site, its place in the current unit's list, if it is there. */
        private final int[] slots = new int[sites.length];

        Descent(int from, int to, double[] prices, double margin, CostSource.Visitor visitor) {
            this.from = from;
            this.to = to;
            this.visitor = visitor;
            int[] all = new int[images.size()];
            Arrays.setAll(all, image -> image);
            pruner = new CandidatePruner(
                    model.costs(), all, images.spread(prices), new CandidatePruner.Rule(source.tieBreak, margin, 0, 0));
        }

        void visit(int nodeDepth, int node, int[] inherited) {
            int first = Math.max(from, tree.firstDescendant(nodeDepth, node, depth));
            int end = Math.min(to, tree.firstDescendant(nodeDepth, node + 1, depth));
            if (first >= end) {
                return;
            }
            int[] candidates = prune(padded(nodeDepth, node), inherited);
            if (nodeDepth < leafDepth && candidates.length > 1) {
                visit(nodeDepth + 1, 2 * node, candidates);
                visit(nodeDepth + 1, 2 * node + 1, candidates);
            } else {
                for (int unit = first; unit < end; unit++) {
                    list(unit, candidates);
                }
            }
        }

        private Extent padded(int nodeDepth, int node) {
            tree.box(nodeDepth, node, box);
            for (int axis = 0; axis < box.dimension; axis++) {
                box.set(
                        axis,
                        Math.max(0, box.min[axis] - PADDING),
                        Math.min(model.frame().side(axis), box.max[axis] + PADDING));
            }
            return box;
        }

        /** Only a site that is within the cutoff of the whole box can put another out of it. */
        private int[] prune(Extent area, int[] candidates) {
            if (source.cutoff == Double.POSITIVE_INFINITY) {
                return pruner.prune(area, candidates);
            }
            IntArrayList within = new IntArrayList();
            IntArrayList kept = new IntArrayList();
            for (int image : candidates) {
                if (kernel.ceiling(area, image) <= source.cutoff) {
                    within.add(image);
                } else {
                    kernel.tangent(area, image, taylor);
                    if (taylor.value - taylor.rise() - taylor.below <= source.cutoff + Math.ulp(taylor.value)) {
                        kept.add(image);
                    }
                }
            }
            kept.addElements(0, pruner.prune(area, within.toIntArray()));
            return kept.toIntArray();
        }

        /** A move costs the same to every site but the present one, so that alone need join those that the trips give. */
        private void list(int unit, int[] candidates) {
            tree.centroid(depth, unit, position);
            placed = unit;
            int place = place(unit);
            int count = 0;
            for (int image : candidates) {
                count = add(count, images.owners()[image], charge(place, image));
            }
            int current = source.moveCost > 0 ? source.currentSite(place) : Sites.NONE;
            visitor.list(unit, current == Sites.NONE ? count : add(count, current, cost(unit, current)), sites, costs);
        }

        /** Lists a site once, with the least cost to any of its images, and returns the list's new length. */
        private int add(int count, int site, double cost) {
            int slot = slots[site];
            if (slot < count && sites[slot] == site) {
                costs[slot] = Math.min(costs[slot], cost);
                return count;
            }
            slots[site] = count;
            sites[count] = site;
            costs[count] = cost;
            return cost < Double.POSITIVE_INFINITY ? count + 1 : count;
        }
    }
}

package dev.catchment.solver.opening;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Images;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import java.util.Arrays;

/** The boxes of a {@link BoxHierarchy} as a source of costs. Each is taken as a point at its centre of mass. */
final class BoxSource implements CostSource {
    /** Proving that a site loses all over a box costs about as much as trying it for this many units. */
    private static final int UNITS_PER_LEAF = 16;

    private final Model model;
    private final BoxHierarchy boxes;
    private final double tieBreak;
    private final Workers workers;

    BoxSource(Model model, BoxHierarchy boxes, double tieBreak, Workers workers) {
        this.workers = workers;
        this.model = model;
        this.boxes = boxes;
        this.tieBreak = tieBreak;
    }

    /** A density has no finest boxes, so every depth is one of clusters. */
    @Override
    public int finestDepth() {
        return Integer.MAX_VALUE;
    }

    @Override
    public int size(int depth) {
        return boxes.units(depth).length;
    }

    @Override
    public long supply(int depth, int unit) {
        return boxes.supply(boxes.units(depth)[unit]);
    }

    @Override
    public int firstChild(int depth, int unit) {
        return boxes.firstChild(unit);
    }

    @Override
    public Costing at(int depth) {
        return new Costing(depth);
    }

    /** The costs at one depth. */
    final class Costing implements View {
        private final int[] units;
        private final Images images = model.images();
        private final Kernel kernel = model.costs().kernel();
        private final double[] position = new double[model.dimension()];

        private Costing(int depth) {
            units = boxes.units(depth);
        }

        @Override
        public double cost(int unit, int site) {
            return costTo(nearestImage(unit, site));
        }

        /** Moves to a unit's centre of mass, and returns the image of a site that is cheapest from there. */
        int nearestImage(int unit, int site) {
            boxes.centroid(units[unit], position);
            int nearest = site;
            for (int image = images.successors()[site]; image != Sites.NONE; image = images.successors()[image]) {
                nearest = costTo(image) < costTo(nearest) ? image : nearest;
            }
            return nearest;
        }

        /** About how much the difference of two sites' costs varies over a unit's box. */
        double rangeOfDifference(int unit, int site, int other) {
            int image = nearestImage(unit, site);
            int otherImage = nearestImage(unit, other);
            Extent box = boxes.box(units[unit], new Extent(position.length));
            double range = 0;
            for (int axis = 0; axis < position.length; axis++) {
                position[axis] = box.min[axis];
                double atMin = costTo(image) - costTo(otherImage);
                position[axis] = box.max[axis];
                range += Math.abs(costTo(image) - costTo(otherImage) - atMin);
                position[axis] = box.center[axis];
            }
            return range;
        }

        private double costTo(int image) {
            double cost = kernel.at(position, image);
            return tieBreak == 0 ? cost : cost + tieBreak * model.costs().tieBreak(position, image);
        }

        @Override
        public void listCheapest(int from, int to, double[] prices, double margin, Visitor visitor) {
            new Descent(prices, margin, visitor).visit(0, from, to, 0, images.size());
        }

        /** A walk down the tree, which drops a site from a box once it is proved to lose all over it. */
        private final class Descent {
            private final Visitor visitor;
            private final CandidatePruner pruner;
            private final Extent box = new Extent(position.length);
            private final int[] sites = new int[model.sites().size() + 1];
            private final double[] costs = new double[sites.length];
            /** Per site, its place in the current unit's list, if it is there. */
            private final int[] slots = new int[sites.length];

            Descent(double[] prices, double margin, Visitor visitor) {
                this.visitor = visitor;
                int[] all = new int[images.size()];
                Arrays.setAll(all, image -> image);
                pruner = new CandidatePruner(
                        model.costs(), all, images.spread(prices), new CandidatePruner.Rule(tieBreak, margin, 0, 0));
                pruner.load(all, 0, all.length);
            }

            /** Lists a run of the units in a node, whose candidates are among a range of the pruner's stack. */
            void visit(int node, int first, int end, int from, int to) {
                if (end - first <= UNITS_PER_LEAF || to - from == 1 || boxes.lowerHalf(node) == BoxHierarchy.NONE) {
                    for (int unit = first; unit < end; unit++) {
                        workers.checkpoint(unit);
                        list(unit, from, to);
                    }
                    return;
                }
                int lower = boxes.lowerHalf(node);
                int middle = firstBeyond(boxes.box(lower, box), first, end);
                enter(lower, first, middle, from, to);
                enter(lower + 1, middle, end, from, to);
            }

            private void enter(int node, int first, int end, int from, int to) {
                if (first < end) {
                    visit(node, first, end, to, pruner.prune(boxes.box(node, box), from, to));
                }
            }

            /** The first unit of a run that lies outside a box, given that those inside it come first. */
            private int firstBeyond(Extent half, int first, int end) {
                int low = first;
                int high = end;
                while (low < high) {
                    int middle = (low + high) >>> 1;
                    boxes.centroid(units[middle], position);
                    if (half.contains(position)) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                return low;
            }

            /** Lists each site once, with the least cost to any of its images. */
            private void list(int unit, int from, int to) {
                boxes.centroid(units[unit], position);
                int[] candidates = pruner.stack();
                int count = 0;
                for (int i = from; i < to; i++) {
                    int site = images.owners()[candidates[i]];
                    double cost = costTo(candidates[i]);
                    if (slots[site] < count && sites[slots[site]] == site) {
                        costs[slots[site]] = Math.min(costs[slots[site]], cost);
                    } else {
                        slots[site] = count;
                        sites[count] = site;
                        costs[count++] = cost;
                    }
                }
                visitor.list(unit, count, sites, costs);
            }
        }
    }
}

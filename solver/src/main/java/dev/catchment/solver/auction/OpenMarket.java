package dev.catchment.solver.auction;

import dev.catchment.solver.cells.ArcCutter;
import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cells.Blend;
import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cells.Sieve;
import dev.catchment.solver.cost.Jet;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The market of a level that covers the whole domain. Prices may move any distance, so each weighing finds the
 * candidates afresh, by a descent of the level's tree.
 *
 * <p>Easing blends the cost toward the tie break, and the density toward a uniform one. At 1, with equal prices, every
 * site has the Voronoi cell of its proxy. Where boxes are cut along arcs, only the density is eased.
 */
final class OpenMarket implements Market {
    /** By dimension, how many candidates a box may have before it is cheaper to split it than to cut it. */
    private static final int[] CROWD = {0, 4, 8, 14, 18};

    private static final int ARC_CROWD = 48;

    /** Where many borders meet in a point, no split thins a small crowd, so only a few are tried. */
    private static final int SPLITS_PER_AXIS = 3;

    private static final int MOB = 48;
    private static final int MAX_ADDED = 100;

    /** A level needs this much room under its box limit before crowded boxes are split. */
    private static final int HEADROOM = 16;

    private final Model model;
    private final BoxTree tree;
    private final Workers workers;
    private final double tieBreak;
    private final Easing scale;
    private final boolean maySplit;

    OpenMarket(Model model, BoxTree tree, double tieBreak, Easing scale, Workers workers) {
        this.model = model;
        this.tree = tree;
        this.tieBreak = tieBreak;
        this.scale = scale;
        this.workers = workers;
        maySplit = (long) HEADROOM * tree.leaves() <= model.maxBoxes()
                || model.problem().maxBoxes().isEmpty();
    }

    @Override
    public double[] bend(Trial from, double[] step) {
        return model.cutsArcs() ? new Slack(model, from.prices(), from.balance().borders()).bend(step) : step;
    }

    @Override
    public double lastEasing() {
        return scale.last(tieBreak);
    }

    @Override
    public double[] eased(double[] prices, double easing) {
        return IntStream.range(0, prices.length)
                .mapToDouble(site -> (1 - easing) * prices[site] + easing * scale.jitter(model.costs(), site))
                .toArray();
    }

    @Override
    public Balance weigh(double[] prices, double easing) {
        Blend blend =
                model.cutsArcs() ? Blend.withTieBreak(0) : new Blend(1 - easing, tieBreak + easing * scale.weight());
        Sieve.Rule rule = new Sieve.Rule(blend, 0, 0);
        List<BoxTree.Tile> tiles = tree.tiles(prices, rule);
        return Sheet.merge(
                workers.map(tiles.size(), i -> new Weighing(tiles.get(i), prices, rule, easing).sheet()),
                new double[prices.length]);
    }

    private final class Weighing extends Descent {
        private final int[] sites;
        private final double[] prices;
        private final double[] noNudges;
        private final Blend blend;
        private final Blend blendDrift = new Blend(-1, scale.weight());
        private final double easing;
        private final double uniformDensity = 1 / model.frame().domain().volume();
        private final Kernel kernel = model.costs().kernel();
        private final Measure measure = model.measure();
        private final Bisection bisection = new Bisection(measure);
        private final Jet jet = new Jet(model.dimension());
        private final Planes planes = new Planes(model.costs(), MOB);
        private final Planes planeDrifts = new Planes(model.costs(), MOB);
        private final Sheet sheet;
        private final @Nullable ArcCutter arcs;

        Weighing(BoxTree.Tile tile, double[] allPrices, Sieve.Rule rule, double easing) {
            super(model, tile, allPrices, rule);
            this.easing = easing;
            sites = tile.sites();
            prices = tile.pick(allPrices);
            noNudges = new double[sites.length];
            blend = rule.blend();
            sheet = new Sheet(sites, model.dimension());
            arcs = model.cutsArcs() ? new ArcCutter(model.costs(), sites, prices, noNudges) : null;
        }

        Sheet sheet() {
            run();
            return sheet;
        }

        @Override
        boolean meet(BoxTree.Node node, int depth, int from, int to) {
            if (easing == 0 && node.mass == 0) {
                return false;
            }
            if (to - from > 1 && (node.lower != null || splitIfCrowded(node, depth, to - from))) {
                return true;
            }
            double massDrift = easing == 0 ? 0 : box.volume() * uniformDensity - node.mass;
            double mass = node.mass + easing * massDrift;
            int[] list = sieve.stack();
            if (to - from == 1) {
                sheet.addWhole(list[from], mass, massDrift);
            } else if (arcs != null) {
                arcs.load(box, list, from, to, true);
                sheet.addArcs(arcs, list, from, mass, massDrift);
            } else {
                cut(list, from, to, mass, massDrift);
            }
            return false;
        }

        private void cut(int[] list, int from, int to, double mass, double massDrift) {
            planes.clear();
            planeDrifts.clear();
            for (int i = from; i < to; i++) {
                int site = sites[list[i]];
                kernel.expand(box, site, jet);
                planes.add(box, site, jet, prices[list[i]], blend);
                if (easing > 0) {
                    planeDrifts.add(box, site, jet, 0, blendDrift);
                }
            }
            sheet.cutter().load(planes, 0, to - from, list, from, noNudges);
            sheet.addCut(list, from, mass, massDrift, planeDrifts);
        }

        /** A split stays, so that later weighings see the same function of the prices. */
        private boolean splitIfCrowded(BoxTree.Node node, int depth, int candidates) {
            int allowed = candidates > MOB ? MAX_ADDED : SPLITS_PER_AXIS * box.dimension;
            if (candidates <= (arcs == null ? CROWD[box.dimension] : ARC_CROWD)
                    || node.added >= allowed
                    || !maySplit
                    || !Bisection.isPossible(box, depth)) {
                return false;
            }
            if (candidates > MOB) {
                workers.checkpoint();
            }
            bisection.choose(box);
            int axis = bisection.axis();
            node.axis = (byte) axis;
            node.cut = bisection.cut();
            node.lower = child(node, box.min[axis], node.cut);
            node.upper = child(node, node.cut, box.max[axis]);
            return true;
        }

        private BoxTree.Node child(BoxTree.Node parent, double from, double to) {
            double min = box.min[parent.axis];
            double max = box.max[parent.axis];
            BoxTree.Node child = new BoxTree.Node();
            box.set(parent.axis, from, to);
            child.mass = measure.mass(box);
            child.added = (byte) (parent.added + 1);
            box.set(parent.axis, min, max);
            return child;
        }
    }
}

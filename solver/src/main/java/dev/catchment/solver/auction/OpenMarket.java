package dev.catchment.solver.auction;

import dev.catchment.solver.cells.ArcCutter;
import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cells.Blend;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The market of a level that covers the whole domain. Prices may move any distance, so each weighing finds the
 * candidates afresh, by a descent of the level's tree.
 *
 * <p>Easing blends the cost toward the tie break, and the density toward a uniform one. At 1, with equal prices, every
 * site has the Voronoi cell of its proxy. Arcs cannot follow a blend, so there only the density is eased, toward one that
 * is uniform on a box around all sites, each of which then has its own Voronoi cell.
 */
final class OpenMarket implements Market {
    /** By dimension, how many candidates a box may have before it is cheaper to split it than to cut it. */
    private static final int[] CROWD = {0, 4, 8, 14, 18};

    /** Where many borders meet in a point, no split thins a small crowd, so only a few are tried. */
    private static final int SPLITS_PER_AXIS = 3;

    private static final int MOB = 48;
    private static final int MAX_ADDED = 100;

    /** Splits thin a crowd of fat cells quickly, and one of slivers hardly at all. */
    private static final int SPLITS_PER_CANDIDATE = 4;

    /** A chart of the globe needs boxes no larger than this share of the hull, in the moat as in the domain. */
    private static final double WIDEST_BOX = 1.0 / 16;

    /** A level needs this much room under its box limit before crowded boxes are split. */
    private static final int HEADROOM = 16;

    private final Model model;
    private final BoxTree tree;
    private final Workers workers;
    private final double tieBreak;
    private final Easing scale;
    private final boolean maySplit;
    private final @Nullable Slack slack;

    /** Where the eased density lies, and the parts of that outside the domain. */
    private final Extent hull;

    private final List<BoxTree> moat = new ArrayList<>();

    OpenMarket(Model model, BoxTree tree, double tieBreak, Easing scale, Workers workers) {
        this.model = model;
        this.tree = tree;
        this.tieBreak = tieBreak;
        this.scale = scale;
        this.workers = workers;
        maySplit = (long) HEADROOM * tree.leaves() <= model.maxBoxes()
                || model.problem().maxBoxes().isEmpty();
        slack = model.cutsArcs() ? new Slack(model.costs(), workers) : null;
        hull = model.cutsArcs() ? model.costs().hull() : model.frame().domain();
        Extent rest = hull.copy();
        for (int axis = 0; axis < hull.dimension; axis++) {
            addMoat(rest, axis, hull.min[axis], 0);
            addMoat(rest, axis, model.frame().side(axis), hull.max[axis]);
            rest.set(axis, 0, model.frame().side(axis));
        }
    }

    private void addMoat(Extent rest, int axis, double from, double to) {
        if (from < to) {
            Extent part = rest.copy();
            part.set(axis, from, to);
            moat.add(new BoxTree(model, part, workers));
        }
    }

    @Override
    public @Nullable Slack slack() {
        return slack;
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
        return weigh(prices, easing, site -> true);
    }

    /** Weighs only the boxes in which a chosen site is a candidate, so other sites' masses come out too small. */
    Balance weigh(double[] prices, double easing, IntPredicate chosen) {
        Blend blend =
                model.cutsArcs() ? Blend.withTieBreak(0) : new Blend(1 - easing, tieBreak + easing * scale.weight());
        CandidatePruner.Rule rule = CandidatePruner.Rule.strict(blend);
        List<BoxTree.Tile> tiles = Stream.concat(Stream.of(tree), easing > 0 ? moat.stream() : Stream.empty())
                .flatMap(part -> part.tiles(prices, rule).stream())
                .toList();
        return MassAccumulator.merge(
                workers.map(tiles.size(), i -> new Weighing(tiles.get(i), prices, rule, easing, chosen).sheet()),
                new double[prices.length]);
    }

    private final class Weighing extends Descent {
        private final double easing;
        private final IntPredicate chosen;
        private final double uniformDensity = 1 / hull.volume();

        private final Measure measure = model.measure();
        private final Bisection bisection = new Bisection(measure);
        private final MassAccumulator sheet;
        private final FlatCuts flats;
        private final @Nullable ArcCutter arcs;
        private int splitsLeft;

        Weighing(BoxTree.Tile tile, double[] allPrices, CandidatePruner.Rule rule, double easing, IntPredicate chosen) {
            super(model, tile, allPrices, rule);
            this.easing = easing;
            this.chosen = chosen;
            Costs costs = model.costs();
            double[] prices = tile.pick(allPrices);
            double[] noNudges = new double[prices.length];
            sheet = new MassAccumulator(tile.sites(), costs);
            flats = new FlatCuts(
                    costs, sheet, prices, noNudges, rule.blend(), easing == 0 ? null : new Blend(-1, scale.weight()));
            arcs = model.cutsArcs() ? new ArcCutter(costs.chart(), tile.sites(), prices, noNudges) : null;
        }

        MassAccumulator sheet() {
            run();
            return sheet;
        }

        @Override
        boolean meet(BoxTree.Node node, int depth, int from, int to) {
            if ((easing == 0 && node.mass == 0) || !hasChosen(from, to)) {
                return false;
            }
            splitsLeft = node.added == 0 ? SPLITS_PER_CANDIDATE * (to - from) : splitsLeft - 1;

            if (to - from > 1 && (node.lower != null || splitIfCrowded(node, depth, to - from))) {
                return true;
            }
            double massDrift = easing == 0 ? 0 : box.volume() * uniformDensity - node.mass;
            double mass = node.mass + easing * massDrift;
            int[] list = pruner.stack();
            if (to - from == 1) {
                sheet.addWhole(list[from], mass, massDrift);
            } else if (arcs != null) {
                arcs.load(box, list, from, to);
                sheet.addArcs(arcs, list, from, mass, massDrift);
            } else {
                flats.add(box, list, from, to, mass, massDrift);
            }
            return false;
        }

        private boolean hasChosen(int from, int to) {
            for (int i = from; i < to; i++) {
                if (chosen.test(sheet.sites()[pruner.stack()[i]])) {
                    return true;
                }
            }
            return false;
        }

        /** A split stays, so that later weighings see the same function of the prices. */
        private boolean splitIfCrowded(BoxTree.Node node, int depth, int candidates) {
            int allowed = candidates > MOB ? MAX_ADDED : SPLITS_PER_AXIS * box.dimension;
            boolean crowded =
                    candidates > (arcs == null ? CROWD[box.dimension] : MOB) && node.added < allowed && splitsLeft > 0;
            boolean wide = arcs != null && node.mass == 0 && box.longestSide() > WIDEST_BOX * hull.longestSide();
            if (!(crowded || wide) || !maySplit || !Bisection.isPossible(box, depth)) {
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
            child.mass = parent.mass == 0 ? 0 : measure.mass(box);
            child.added = (byte) (parent.added + 1);
            box.set(parent.axis, min, max);
            return child;
        }
    }
}

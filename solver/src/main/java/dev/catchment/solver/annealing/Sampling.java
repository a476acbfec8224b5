package dev.catchment.solver.annealing;

import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Capacities;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.Descent;

/**
 * Lists one tile of a tree as a {@link SampleTile}. A box is split while a difference of two costs that matter varies
 * over it by more than a few temperatures, so that its centre can stand for it; but not once it is lighter than a
 * <em>grain</em>, a share of the lighter of those two sites.
 */
final class Sampling extends Descent {
    /** From a box's centre to a corner, a difference of costs may rise by this many temperatures. */
    private static final double STEEPEST = 3;
    /** A candidate matters if it comes within this many temperatures of winning somewhere in the box. */
    private static final double MATTERS = 2;

    private final Costs costs;
    private final Kernel kernel;
    private final Measure measure;
    private final Bisection bisection;
    private final SampleTile samples;
    private final double[] prices;
    private final double tieBreak;
    private final double margin;
    private final double temperature;
    private final double grain;
    private final Capacities capacities;
    private final TaylorModel leader;
    private final TaylorModel rival;
    private final double[] excesses;

    private Sampling(
            Model model,
            BoxTree.Tile tile,
            double[] allPrices,
            CandidatePruner.Rule rule,
            double temperature,
            double grain,
            Workers workers) {
        super(model, tile, allPrices, rule, workers);
        this.temperature = temperature;
        this.grain = grain;
        margin = rule.margin();
        capacities = model.capacities();
        costs = model.costs();
        kernel = costs.kernel();
        measure = model.measure();
        bisection = new Bisection(measure);
        samples = new SampleTile(tile.sites(), model.images().sitesOf(tile.sites()));
        prices = tile.pick(allPrices);
        tieBreak = rule.tieBreak();
        leader = new TaylorModel(model.dimension());
        rival = new TaylorModel(model.dimension());
        excesses = new double[prices.length];
    }

    /** Candidates that lose at a box's centre by more than the rule's margin are left out. */
    static SampleTile of(
            Model model,
            BoxTree.Tile tile,
            double[] prices,
            CandidatePruner.Rule rule,
            double temperature,
            double grain,
            Workers workers) {
        Sampling sampling = new Sampling(model, tile, prices, rule, temperature, grain, workers);
        sampling.run();
        return sampling.samples;
    }

    @Override
    protected boolean meet(BoxTree.Node node, int depth, int from, int to) {
        if (node.mass == 0) {
            return false;
        }
        int[] list = pruner.stack();
        if (node.lower != null && to - from > 1) {
            return true;
        }

        int best = from;
        for (int i = from; i < to; i++) {
            excesses[i - from] = pruner.cost(box.center, list[i]) - prices[list[i]];
            best = excesses[i - from] < excesses[best - from] ? i : best;
        }

        double lightest = to - from > 1 ? lightestBlurred(node.mass, best, from, to) : Double.POSITIVE_INFINITY;
        if (node.mass > grain * lightest && Bisection.isPossible(box, depth)) {
            BoxTree.split(node, box, bisection, measure);
            return true;
        }

        samples.coarse.set(samples.masses.size(), lightest < Double.POSITIVE_INFINITY);
        add(node, excesses[best - from], from, to);
        return false;
    }

    /** The mass of a light site for which the box is too wide, or infinity. It looks no further once the box must split. */
    private double lightestBlurred(double mass, int best, int from, int to) {
        int[] list = pruner.stack();
        int own = samples.images[list[best]];
        kernel.tangent(box, own, leader);
        double lightest = Double.POSITIVE_INFINITY;
        for (int i = from; i < to && mass <= grain * lightest; i++) {
            int site = samples.images[list[i]];
            kernel.tangent(box, site, rival);
            double rise = Math.abs(rival.above - leader.above) / 2;
            for (int axis = 0; axis < box.dimension; axis++) {
                double pull = 2 * tieBreak * (costs.proxy(own, axis) - costs.proxy(site, axis)) * box.half[axis];
                rise += Math.abs(rival.slope[axis] - leader.slope[axis] + pull);
            }
            if (rise > STEEPEST * temperature
                    && excesses[i - from] - excesses[best - from] < rise + MATTERS * temperature) {
                lightest = Math.min(
                        lightest,
                        Math.min(
                                capacities.typical(samples.sites[list[i]]),
                                capacities.typical(samples.sites[list[best]])));
            }
        }
        return lightest;
    }

    private void add(BoxTree.Node node, double least, int from, int to) {
        for (int i = from; i < to; i++) {
            double deficit = (excesses[i - from] - least) / temperature;
            if (deficit * temperature < margin) {
                samples.candidates.add(pruner.stack()[i]);
                samples.deficits.add((float) deficit);
            }
        }
        samples.masses.add(node.mass);
        samples.leastExcess += node.mass * least;
        samples.corners.addElements(samples.corners.size(), box.min);
        samples.corners.addElements(samples.corners.size(), box.max);

        samples.starts.add(samples.candidates.size());
        // Tiles are dealt by their work, which grows with the lists.
        node.leaves = node.lower == null ? 1 + (to - from) / 8 : node.leaves;
    }
}

package dev.catchment.solver.tree;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.survey.BoxIntegral;
import java.util.List;
import java.util.function.Function;

/**
 * Estimates the mean cost of sending everyone to the nearest site, to about three digits. Each leaf of a level is charged
 * to the site that is nearest its centre, less what its rivals save at some sample points.
 */
public final class NearestCost extends Descent {
    /** The relative error allowed in an integral. */
    private static final double ACCURACY = 1e-3;
    /** A rank-1 lattice of this many points, with these steps along the axes, samples a contested leaf. */
    private static final int SAMPLES = 13;

    private static final int[] GENERATOR = {1, 5, 3, 2};

    private final BoxIntegral integral;
    private final Kernel kernel;
    private final int[] sites;
    private final double slack;
    private final double[] point;
    private double sum;

    private NearestCost(Model model, BoxTree.Tile tile, double[] prices, LevelParameters parameters, Workers workers) {
        super(model, tile, prices, CandidatePruner.Rule.strict(0), workers);
        integral = new BoxIntegral(model, parameters, workers);
        kernel = model.costs().kernel();
        sites = tile.sites();
        slack = ACCURACY * parameters.costScale();
        point = new double[model.dimension()];
    }

    /** Prices a level. If it is the first with its targets' final positions, its state gains the estimate. */
    public static Level after(Function<Level, Level> pricing, Model model, Level level, Workers workers) {
        if (!Double.isNaN(level.state().nearestCost())
                || model.isMoving(level.state().siting())) {
            return pricing.apply(level);
        }
        BoxTree tree = new BoxTree(model, level.batches(), workers);
        Level priced = pricing.apply(level);
        // Late, the time is better spent on measuring the level.
        return workers.isLate()
                ? priced
                : new Level(
                        priced.state()
                                .withNearestCost(of(model, tree, priced.state().parameters(), workers)),
                        priced.batches());
    }

    private static double of(Model model, BoxTree tree, LevelParameters parameters, Workers workers) {
        double[] prices = new double[model.images().size()];
        if (model.sites().unserved() != Sites.NONE) {
            prices[model.sites().unserved()] = -2 * model.costCeiling();
        }
        List<BoxTree.Tile> tiles = tree.tiles(prices, CandidatePruner.Rule.strict(0));
        List<Double> parts = workers.map(tiles.size(), i -> {
            NearestCost nearest = new NearestCost(model, tiles.get(i), prices, parameters, workers);
            nearest.run();
            return nearest.sum;
        });
        return parts.stream().mapToDouble(Double::doubleValue).sum();
    }

    @Override
    protected boolean meet(BoxTree.Node node, int depth, int from, int to) {
        if (node.mass > 0 && (node.lower == null || to - from == 1)) {
            int leader = sites[pruner.bestAt(box.center, from, to)];
            integral.run(box, leader, slack);
            sum += integral.cost() - (to - from == 1 ? 0 : node.mass * meanSaving(leader, from, to));
            return false;
        }
        return node.mass > 0;
    }

    private double meanSaving(int leader, int from, int to) {

        double saved = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            for (int axis = 0; axis < box.dimension; axis++) {
                int place = sample * GENERATOR[axis] % SAMPLES;
                point[axis] = box.min[axis] + 2 * box.half[axis] * (place + 0.5) / SAMPLES;
            }
            saved += kernel.at(point, leader) - kernel.at(point, sites[pruner.bestAt(point, from, to)]);
        }
        return saved / SAMPLES;
    }
}

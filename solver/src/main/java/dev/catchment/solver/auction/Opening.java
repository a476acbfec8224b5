package dev.catchment.solver.auction;

import dev.catchment.solver.cells.Blend;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Prices for an open level, near enough to the answer that candidate lists can be drawn up around them.
 *
 * @param tree the level's boxes
 * @param prices per site
 * @param costScale a rough transport cost
 * @param typicalRise the mean change of price that moves a cut across half of its box
 * @param solved whether the search met its goal
 */
record Opening(BoxTree tree, double[] prices, double costScale, double typicalRise, boolean solved) {
    /** Prices that were right for another level, or a similar problem, are eased as little as will do. */
    private static final double[] WARM_EASINGS = {0, 1e-4, 1e-2, 0.3, 1};

    /** Under arcs, any easing gives every site a cell, and the least leaves the shortest way to go. */
    private static final double THIN_EASING = 0.002;

    /** A cell may be off by this share when the opening ends. */
    private static final double ROUGHLY = 0.02;

    /** With more sites than this, under a curved cost, prices are eased in sooner than Newton's method finds them. */
    private static final int FEW_SITES = 32;

    static Opening of(Model model, Level level, Easing scale, Workers workers, BooleanSupplier late) {
        SolverState state = level.state();
        double[] shares = model.sites().masses();
        BoxTree tree = new BoxTree(model, level.batches(), workers);
        double costScale = state.parameters().costScale();
        if (costScale == 0 && model.costs().canTie()) {
            // The tie break is needed before there are prices. Sending each point to its nearest site is a lower bound.
            costScale = costScale(model, tree, new double[shares.length], state.parameters(), workers);
        }
        OpenMarket market = new OpenMarket(model, tree, model.tieBreak(costScale), scale, workers);
        Newton newton = new Newton(market, shares, new Rough(), late);
        double[] start = state.prices().length > 0 ? state.prices() : mended(givenShifts(model), market, shares, late);
        Newton.End end;
        if (start.length > 0) {
            end = newton.search(start, WARM_EASINGS);
        } else {
            double[] jitter = market.eased(new double[shares.length], 1);
            end = model.costs().canTie() || (!model.cutsAtAnySize() && shares.length > FEW_SITES)
                    ? newton.search(jitter, 1)
                    : newton.search(jitter, 0, model.cutsArcs() ? THIN_EASING : 1);
        }
        double[] prices = Prices.centered(end.prices(), shares);
        if (costScale == 0) {
            costScale = costScale(model, tree, prices, state.parameters(), workers);
        }
        return new Opening(tree, prices, costScale, end.trial().balance().typicalRise(), end.solved());
    }

    /** The problem's starting shifts, per site; empty if it has none. A missing or wild one becomes a middling one. */
    private static double[] givenShifts(Model model) {
        double[] shifts = model.problem().shifts().orElse(new double[0]);
        if (shifts.length == 0) {
            return shifts;
        }
        double[] prices = Arrays.stream(model.sites().firstTargets())
                .mapToDouble(target -> shifts[target])
                .toArray();
        double[] known = Arrays.stream(prices).filter(Double::isFinite).sorted().toArray();
        double median = known.length == 0 ? 0 : known[known.length / 2];
        return Arrays.stream(prices)
                .map(price -> Math.abs(price - median) <= model.costCeiling() ? price - median : 0)
                .toArray();
    }

    /** A target that has moved since its shift was found may have lost its whole cell, or taken another's. */
    private static double[] mended(double[] prices, OpenMarket market, double[] shares, BooleanSupplier late) {
        if (prices.length == 0) {
            return prices;
        }
        Slack slack = market.slack();
        return slack != null ? slack.mend(prices) : new Revival(market, shares, prices).prices(late);
    }

    private static double costScale(
            Model model, BoxTree tree, double[] prices, LevelParameters parameters, Workers workers) {
        List<Batch> batches = Listing.of(
                model, tree, prices, parameters, CandidatePruner.Rule.strict(Blend.withTieBreak(0)), workers);
        List<Double> parts = workers.map(batches.size(), i -> {
            Batch batch = batches.get(i);
            Kernel kernel = model.costs().kernel();
            Extent box = new Extent(model.dimension());
            double sum = 0;
            for (int index = 0; index < batch.size(); index++) {
                int leader = batch.sites()[batch.candidates()[batch.starts()[index]]];
                sum += batch.masses()[index]
                        * Math.abs(kernel.mean(box.load(batch.corners(), index), leader, Double.POSITIVE_INFINITY));
            }
            return sum;
        });
        return Math.max(
                1e-100 * model.costCeiling(),
                parts.stream().mapToDouble(Double::doubleValue).sum());
    }

    private static final class Rough implements Newton.Goal {
        @Override
        public boolean isMet(Trial trial) {
            return trial.worst() < 1e-9;
        }

        @Override
        public boolean isOneStepAway(Trial trial, double[] step) {
            return trial.worst() < ROUGHLY
                    && Prices.drift(step) < trial.balance().typicalRise();
        }

        @Override
        public boolean isNear(Trial trial) {
            return trial.worst() < ROUGHLY;
        }
    }
}

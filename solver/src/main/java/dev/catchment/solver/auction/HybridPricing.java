package dev.catchment.solver.auction;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The hybrid method's prices.
 *
 * <p>Candidate lists are complete only while no difference of prices moves by more than their <em>margin</em>, and
 * retiring a box bets on the same. So a level stays open, with nothing retired, until prices have moved so little from
 * one level to the next that a margin for all later levels is cheap. Each closed level then spends some of it.
 */
final class HybridPricing {
    /** Drift falls about fourfold per halving, so this many times the last one covers all that is to come. */
    private static final double SAFETY = 4;

    /** Each reopening multiplies the safety by this, up to the last, after which the level stays open. */
    private static final double CAUTION_FACTOR = 8;

    private static final int MAX_CAUTION = 2;

    /** Margins, as shares of a typical rise: one that is nearly free, and the most that is worth paying to close. */
    private static final double FREE_MARGIN = 0.1;

    private static final double AFFORDABLE_MARGIN = 2;

    /** A margin falls by no more than this factor in one level: a quiet level is no promise about the next. */
    private static final double MAX_SHRINK = 8;

    private static final double[] BAND_EASINGS = {0, 1e-6, 1e-3};
    private static final int MAX_LISTINGS = 3;

    private final Model model;
    private final Workers workers;
    private final BooleanSupplier late;
    private final double[] shares;
    private final Easing scale;

    HybridPricing(Model model, Workers workers, BooleanSupplier late) {
        this.model = model;
        this.workers = workers;
        this.late = late;
        shares = model.sites().masses();
        scale = Easing.of(model);
    }

    Level price(Level level) {
        return level.state().parameters().open() ? priceOpen(level) : priceClosed(level);
    }

    private Level priceOpen(Level level) {
        SolverState state = level.state();
        Opening opening = Opening.of(model, level, scale, workers, late);
        double free = FREE_MARGIN * opening.typicalRise();
        boolean refined = level.batches().get(0).candidates().length > 0;
        double needed = refined
                ? safety(state) * Prices.drift(Prices.plus(opening.prices(), -1, state.prices()))
                : Double.POSITIVE_INFINITY;
        boolean open = !opening.solved()
                || state.parameters().caution() >= MAX_CAUTION
                || needed > AFFORDABLE_MARGIN * opening.typicalRise();
        double margin = open ? free : needed + free;
        double[] prices = opening.prices();
        for (int listings = 1; ; listings++) {
            LevelParameters parameters = state.parameters().priced(open, margin, opening.costScale());
            List<Batch> batches = Listing.of(
                    model, opening.tree(), prices, parameters, CandidatePruner.Rule.of(model, parameters), workers);
            if (!opening.solved() && model.cutsArcs()) {
                // Unguarded steps would only spoil these prices for the next level.
                return deal(state, parameters, batches, prices, new double[shares.length], margin);
            }
            Newton.End end = polish(batches, new double[shares.length], parameters);
            double drift = Prices.drift(end.prices());
            if (drift <= margin / 2 || listings == MAX_LISTINGS || late.getAsBoolean()) {
                return deal(state, parameters, batches, prices, end.prices(), margin - drift);
            }
            // Nothing is retired yet, so the lists can simply be drawn up again.
            prices = Prices.plus(prices, 1, end.prices());
            margin = Math.max(margin, Math.min(drift, AFFORDABLE_MARGIN * opening.typicalRise()));
        }
    }

    private Level priceClosed(Level level) {
        SolverState state = level.state();
        LevelParameters parameters = state.parameters();
        Newton.End end = polish(level.batches(), state.retired().masses(), parameters);
        double drift = Prices.drift(end.prices());
        double wanted = Math.max(
                parameters.margin() / MAX_SHRINK,
                safety(state) * drift + FREE_MARGIN * end.trial().balance().typicalRise());
        return deal(
                state,
                parameters,
                level.batches(),
                state.prices(),
                end.prices(),
                Math.min(parameters.margin() - drift, wanted));
    }

    private static double safety(SolverState state) {
        return SAFETY * Math.pow(CAUTION_FACTOR, state.parameters().caution());
    }

    private Newton.End polish(List<Batch> batches, double[] retired, LevelParameters parameters) {
        BandMarket market =
                new BandMarket(model, batches, retired, model.tieBreak(parameters.costScale()), scale, workers);
        Exact goal = new Exact(
                model.integrationBudget() / 2 * parameters.costScale() / model.costCeiling(),
                model.problem().massTolerance() / 32);
        double[] none = new double[shares.length];
        return new Newton(market, shares, goal, late)
                .search(none, model.costs().canTie() ? BAND_EASINGS : new double[] {0});
    }

    /** A margin that has gone below 0 is an overrun, which the shifts stage counts in the bounds and acts on. */
    private Level deal(
            SolverState state,
            LevelParameters parameters,
            List<Batch> batches,
            double[] prices,
            double[] nudges,
            double marginLeft) {
        List<Batch> priced =
                batches.stream().map(batch -> batch.priced(prices, nudges)).toList();
        SolverState next = state.withPrices(Prices.plus(prices, 1, nudges), Math.max(0, -marginLeft));
        return Level.of(
                next, parameters.priced(parameters.open(), Math.max(0, marginLeft), parameters.costScale()), priced);
    }

    /** Misplaced mass counts in the upper bound at the greatest cost, so next to none may be left. */
    private record Exact(double misplaced, double worst) implements Newton.Goal {
        @Override
        public boolean isMet(Trial trial) {
            return trial.misplaced() <= misplaced && trial.worst() <= worst;
        }

        @Override
        public boolean isOneStepAway(Trial trial, double[] step) {
            return false;
        }

        @Override
        public boolean isNear(Trial trial) {
            return trial.misplaced() < 1e-13;
        }
    }
}

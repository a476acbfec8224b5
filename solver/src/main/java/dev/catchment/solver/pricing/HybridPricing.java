package dev.catchment.solver.pricing;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.evaluation.CutEvaluation;
import dev.catchment.solver.evaluation.ListObjective;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.PhaseLog;
import dev.catchment.solver.level.SearchReport;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Barrier;
import dev.catchment.solver.search.DampedNewton;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Iterate;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.search.QuadraticModel;
import dev.catchment.solver.search.SecantModel;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.Listing;
import dev.catchment.solver.tree.NearestCost;
import java.util.List;
import java.util.function.Predicate;

/**
 * The hybrid method's prices.
 *
 * <p>Candidate lists are complete only while no difference of prices moves by more than their <em>margin</em>, and
 * retiring a box bets on the same. So a level stays open, with nothing retired, until prices have moved so little from
 * one level to the next that a margin for all later levels is cheap. Each closed level then spends some of it.
 */
public final class HybridPricing {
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

    private final Model model;
    private final Workers workers;
    private final PhaseLog log = new PhaseLog();

    public HybridPricing(Model model, Workers workers) {
        this.model = model;
        this.workers = workers;
    }

    public Level price(Level level) {
        return log.attachTo(NearestCost.after(this::search, model, level, workers));
    }

    private Level search(Level level) {
        return level.state().parameters().open() ? priceOpen(level) : priceClosed(level);
    }

    private Level priceOpen(Level level) {
        SolverState state = level.state();
        BoxTree tree = new BoxTree(model, level.batches(), workers);
        Cells cells = new BoxCells(model, tree, !model.cutting().isExactOnAnyBox(), workers);
        PriceSearch search = new PriceSearch(model, state, cells, log, workers);
        PriceSearch.Found found = search.run();
        if (found.solved()) {
            return list(state, tree, search, found);
        }
        if (found.needless()) {
            return Level.of(state, state.parameters(), List.of());
        }
        Prices prices = found.prices();
        LevelParameters parameters = state.parameters().priced(true, 0, found.costScale());
        return deal(
                state.withPrices(prices.values(), found.report()),
                parameters,
                listing(tree, prices, parameters),
                prices);
    }

    /** Draws up the lists around prices that are near the answer, and takes the last steps on those. */
    private Level list(SolverState state, BoxTree tree, PriceSearch search, PriceSearch.Found found) {
        double rise = CutEvaluation.typicalRise(found.last());
        boolean refined = state.search().solved() && state.search().overrun() == 0;
        double needed = refined
                ? safety(state) * Prices.drift(found.prices().minus(Prices.of(state.prices())))
                : Double.POSITIVE_INFINITY;
        boolean open = state.parameters().caution() >= MAX_CAUTION || needed > AFFORDABLE_MARGIN * rise;
        double margin = FREE_MARGIN * rise + (open ? 0 : needed);
        LevelParameters parameters = state.parameters().priced(open, margin, found.costScale());
        double[] nothing = new double[model.sites().size()];
        Prices prices = found.prices();
        List<Batch> batches = listing(tree, prices, parameters);
        Iterate end = polish(batches, nothing, prices, found.last().evaluation().borders(), parameters);
        if ((Prices.drift(end.prices().minus(prices)) > margin / 2 || !new Goal(model, parameters, workers).test(end))
                && !workers.isLate()) {
            // The answer lies beyond the lists. Nothing is retired yet, so it can be found without them.
            end = search.converge(found, new Goal(model, parameters, workers));
            prices = end.prices();
            batches = listing(tree, prices, parameters);
        }
        return deal(
                state,
                parameters,
                batches,
                end,
                margin - Prices.drift(end.prices().minus(prices)));
    }

    private List<Batch> listing(BoxTree tree, Prices prices, LevelParameters parameters) {
        return Listing.of(
                model,
                tree,
                prices.values(),
                parameters,
                CandidatePruner.Rule.withinMargin(model, parameters),
                false,
                workers);
    }

    private Level priceClosed(Level level) {
        SolverState state = level.state();
        LevelParameters parameters = state.parameters();
        Prices start = Prices.of(state.prices());
        Iterate end = polish(
                level.batches(), state.retired().masses(), start, state.search().borders(), parameters);
        double drift = Prices.drift(end.prices().minus(start));
        double wanted = Math.max(
                parameters.margin() / MAX_SHRINK, safety(state) * drift + FREE_MARGIN * CutEvaluation.typicalRise(end));
        return deal(state, parameters, level.batches(), end, Math.min(parameters.margin() - drift, wanted));
    }

    private static double safety(SolverState state) {
        return SAFETY * Math.pow(CAUTION_FACTOR, state.parameters().caution());
    }

    private Iterate polish(
            List<Batch> batches, double[] retired, Prices start, Borders similar, LevelParameters parameters) {
        DualObjective objective = new ListObjective(
                        model, batches, retired, model.tieBreak(parameters.costScale()), workers)
                .countedIn(log);
        QuadraticModel secants = new SecantModel(Barrier.NONE, similar);
        DampedNewton newton = new DampedNewton(model.capacities(), secants, model.costCeiling(), workers);
        // Past twice the margin, the lists say nothing more of the true cells.
        Predicate<Iterate> astray = iterate -> Prices.drift(iterate.prices().minus(start)) > 2 * parameters.margin();
        return log.run(
                "polish",
                () -> newton.solve(
                        objective,
                        newton.evaluate(objective, start),
                        new Goal(model, parameters, workers).or(astray),
                        Goal.PATIENCE));
    }

    /** A margin that has gone below 0 is an overrun, which the shifts stage counts in the bounds and acts on. */
    private Level deal(
            SolverState state, LevelParameters parameters, List<Batch> batches, Iterate end, double marginLeft) {
        SearchReport report =
                SearchReport.solved(Math.max(0, -marginLeft), end.evaluation().borders());
        LevelParameters left = parameters.priced(parameters.open(), Math.max(0, marginLeft), parameters.costScale());
        return deal(state.withPrices(end.prices().values(), report), left, batches, end.prices());
    }

    private Level deal(SolverState state, LevelParameters parameters, List<Batch> batches, Prices prices) {
        Prices spread = prices.pick(model.images().owners());
        return Level.of(
                state,
                parameters,
                batches.stream()
                        .map(batch -> batch.priced(spread.bases(), spread.nudges()))
                        .toList());
    }
}

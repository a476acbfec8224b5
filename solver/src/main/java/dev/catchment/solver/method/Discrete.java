package dev.catchment.solver.method;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.discrete.CoarseToFine;
import dev.catchment.solver.discrete.PricedPlan;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.SearchReport;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Demand;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.planning.Planner;
import dev.catchment.solver.planning.Solution;
import dev.catchment.solver.points.NearestSites;
import dev.catchment.solver.points.PointBounds;
import dev.catchment.solver.points.PointSource;
import dev.catchment.solver.points.PointSurvey;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The method for points. A level is one depth of their clusters, solved {@link CoarseToFine}, and its batches are runs of
 * its plan. Each is measured on the points themselves, so the bounds hold at every level.
 *
 * <p>There is a plan that keeps the limits at every moment, so no work is ever abandoned: once time is up, that plan goes
 * on through the stages as it is.
 */
final class Discrete implements SolutionMethod {
    /** A depth is worth a trip through the stages once it has this many clusters, and this many for each site. */
    private static final int LEAST_UNITS = 8192;

    private static final int LEAST_UNITS_PER_SITE = 8;

    /** A batch has this many points, or more if it takes that to outweigh its figures for every site. */
    private static final int POINTS_PER_BATCH = 1 << 15;

    private static final int POINTS_PER_BATCH_AND_SITE = 8;

    private final Model model;
    private final Demand.Discrete demand;
    private final Workers workers;
    private final PointSource source;

    Discrete(Model model, Demand.Discrete demand, Workers workers) {
        this.model = model;
        this.demand = demand;
        this.workers = workers.finishing();
        source = new PointSource(model, demand, this.workers);
    }

    @Override
    public Level lay(SolverState state) {
        LevelParameters parameters = state.parameters().priced(false, 0, model.costCeiling());
        SolverState known = state;
        // A cutoff decides what the targets have to share. Otherwise the figure is only for the result.
        if (model.problem().cutoff().isPresent() || !(model.isMoving(state.siting()) || workers.isLate())) {
            NearestSites nearest = NearestSites.of(source, workers);
            known = state.withNearestCost(nearest.cost());
            // Targets that are moving may yet come within the cutoff of some demand, and must have shares to do so.
            parameters = parameters.placed(
                    parameters.positions(), Math.max(Double.MIN_NORMAL / Math.ulp(1.0), nearest.reachable()));
        }
        Model placed = model.at(parameters);
        double[] prices = state.prices().length > 0
                ? state.prices()
                : placed.pricesOf(model.problem().shifts().orElse(new double[0]));
        Plan first = new CoarseToFine(
                        new PointSource(placed, demand, workers)
                                .withTieBreak(parameters)
                                .problem(),
                        workers)
                .firstPlan();
        return Level.of(
                known.withPrices(prices, SearchReport.NONE), parameters, List.of(batch(parameters, first, prices)));
    }

    @Override
    public Batch split(Batch batch) {
        return batch.carrying(solver(batch.parameters()).refine(batch.plan()));
    }

    @Override
    public Level price(Level level) {
        SolverState state = level.state();
        CoarseToFine solver = solver(state.parameters());
        int depth = solver.depthWith(Math.max(
                LEAST_UNITS, (long) LEAST_UNITS_PER_SITE * model.sites().size()));
        PricedPlan found = solver.solve(plan(level.batches()), state.prices(), depth);
        Plan plan = isFinest(found.plan()) ? source.withoutCrumbs(found.plan()) : found.plan();

        long resolution = Math.round(Math.pow(plan.size(), 1.0 / model.dimension()));
        LevelParameters parameters = state.parameters().at(resolution);
        long perBatch = Math.max(
                POINTS_PER_BATCH,
                (long) POINTS_PER_BATCH_AND_SITE * model.sites().size());
        int count = (int) Math.min(plan.size(), (source.tree().size() - 1) / perBatch + 1);
        List<Batch> batches = IntStream.range(0, count)
                .mapToObj(
                        i -> plan.slice((int) ((long) i * plan.size() / count), (int) ((i + 1L) * plan.size() / count)))
                .map(run -> batch(parameters, run, found.prices()))
                .toList();
        SearchReport report = found.solved()
                ? SearchReport.solved(0, Borders.NONE)
                : SearchReport.unsolved(true, Double.POSITIVE_INFINITY, Borders.NONE);
        return Level.of(state.withPrices(found.prices(), report), parameters, batches);
    }

    @Override
    public Survey survey(Batch batch) {
        return PointSurvey.of(source, batch, workers);
    }

    @Override
    public Verdict judge(SolverState priced, List<Survey> surveys, Planner planner) {
        List<Batch> batches = surveys.stream().map(Survey::boundary).toList();
        Plan plan = plan(batches);
        boolean best = priced.search().solved() && isFinest(plan);
        Outcome outcome = new PointBounds(model, source.problem(), priced, surveys).outcome(best);
        Bounds bounds = priced.narrowed(outcome.bounds());
        SolverState state = priced.judged(surveys, bounds, Totals.NONE, outcome, 0);
        // A cost of 0, as where every point has a target of its own, has no share that rounding could be within.
        boolean exact = outcome.strain(model.problem(), bounds) <= 1
                || outcome.transportCost()
                        <= Math.ulp(model.costCeiling()) / model.problem().tolerance();
        // The tie break is first sized by the greatest cost, which may prove too much beside the mean.
        double scale = state.parameters().costScale();
        boolean blunt = best && !exact && model.tieBreak(scale) > 0 && outcome.transportCost() < scale / 2;
        if ((!best || blunt) && !model.isMoving(state.siting()) && !workers.isLate()) {
            LevelParameters next = state.parameters().next().priced(false, 0, blunt ? outcome.transportCost() : scale);
            return new Verdict.Refine(Level.of(
                    state,
                    next,
                    batches.stream()
                            .map(run -> batch(next, run.plan(), run.prices()))
                            .toList()));
        }
        StopReason reason =
                best && exact ? StopReason.TOLERANCE : workers.isLate() ? StopReason.TIME_LIMIT : StopReason.STALLED;
        return planner.next(new Solution.OverPoints(state, reason, source, plan));
    }

    private CoarseToFine solver(LevelParameters parameters) {
        return new CoarseToFine(source.withTieBreak(parameters).problem(), workers);
    }

    private boolean isFinest(Plan plan) {
        return plan.depth() == source.finestDepth();
    }

    private static Plan plan(List<Batch> batches) {
        return Plan.concat(batches.stream().map(Batch::plan).toList());
    }

    private static Batch batch(LevelParameters parameters, Plan run, double[] prices) {
        return new BatchBuilder()
                .forSites(parameters, IntStream.range(0, prices.length).toArray(), prices)
                .carrying(run);
    }
}

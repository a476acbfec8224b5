package dev.catchment.solver.shifts;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.LevelSummary;
import dev.catchment.solver.Problem;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Shipments;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.siting.Relocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Recovers a level's shifts, checks them against retired space, bounds the cost, and decides what happens next. */
public final class ShiftsStage {
    /** A level gains when it comes this much nearer the tolerances than any before. */
    private static final double GAIN = 0.9;

    private static final int MAX_IDLE_LEVELS = 6;
    private static final int MAX_LEVELS = 200;

    /** By now the classic method keeps every box within 64 of a border, and hybrid retires nothing. */
    private static final int MAX_REOPENINGS = 6;

    /** Splits aim at this share of each tolerance, since a miss costs a whole level more. */
    private static final double AIM = 0.6;

    /** By dimension, the most halvings in one level. Error estimates from coarser boxes do not reach farther. */
    private static final int[] MOST_HALVINGS = {0, 6, 2, 2, 1};

    private final Model model;
    private final Problem problem;
    private final LevelParameters parameters;
    private final List<Survey> surveys;
    private final LevelTotals totals;

    private ShiftsStage(Model model, SolverState state, List<Survey> surveys) {
        this.model = model;
        this.surveys = surveys;
        problem = model.problem();
        parameters = state.parameters();
        totals = LevelTotals.of(model, state.prices(), state.retired(), surveys);
    }

    /** Judges a level from the auction's state and one survey per batch, in the order of their indexes. */
    public static Verdict judge(Model given, SolverState state, List<Survey> surveys, Workers workers) {
        Model model = given.at(state.parameters());
        if (surveys.isEmpty()) {
            return finish(
                    model,
                    state,
                    model.isOutOfTime(state.elapsedSeconds()) ? StopReason.TIME_LIMIT : StopReason.BOX_LIMIT);
        }
        return new ShiftsStage(model, state, surveys).judge(state, workers);
    }

    private Verdict judge(SolverState priced, Workers workers) {
        LevelBounds level =
                model.isClassic() ? LevelBounds.classic(priced, totals, workers) : LevelBounds.hybrid(priced, totals);
        SolverState state = record(priced, level);
        if (model.isMoving(state.siting())) {
            return new Verdict.Reopen(new Relocation(model, state).next(level.outcome(), surveys, workers));
        } else if (model.hasPoints()) {
            return finishPoints(state, level.outcome());
        }
        if (!level.lost() && isDone(state, level.outcome())) {
            return finish(
                    model, state, problem.resolution().isPresent() ? StopReason.RESOLUTION : StopReason.TOLERANCE);
        }
        if (state.search().hurried() || model.isOutOfTime(state.elapsedSeconds())) {
            return finish(model, state, StopReason.TIME_LIMIT);
        }
        if (state.idleLevels() >= MAX_IDLE_LEVELS
                || parameters.level() - state.siting().rounds() >= MAX_LEVELS
                || (level.lost() && parameters.caution() >= MAX_REOPENINGS)) {
            return finish(model, state, StopReason.STALLED);
        }
        return level.lost() ? new Verdict.Reopen(state.reopened()) : refine(state, level);
    }

    /** Over points the first level is exact, or else it was cut short. */
    private Verdict finishPoints(SolverState state, Outcome outcome) {
        // A cost of 0, as where every point has a target of its own, has no share that rounding could be within.
        boolean exact = state.search().solved()
                && (strain(outcome.bounds(), outcome) <= 1
                        || totals.planCost() <= Math.ulp(model.costCeiling()) / problem.tolerance());
        StopReason reason =
                exact ? StopReason.TOLERANCE : state.search().hurried() ? StopReason.TIME_LIMIT : StopReason.STALLED;
        Shipments plan =
                Shipments.concat(surveys.stream().map(Survey::shipments).toList());
        return new Verdict.Finish(new PointReport(model, new Report(model, state, reason).toResult()).complete(plan));
    }

    private boolean isDone(SolverState state, Outcome outcome) {
        if (problem.resolution().isPresent()) {
            boolean exact = !model.isClassic()
                    && surveys.stream().allMatch(survey -> survey.boundary().size() == 0);
            return exact || parameters.resolution() >= problem.resolution().getAsInt();
        }
        return strain(Objects.requireNonNull(state.bounds()), outcome) <= 1;
    }

    /** How far an answer is from the tolerances: 1 or less if it meets both. */
    private double strain(Bounds bounds, Outcome outcome) {
        return Math.max(
                (bounds.upper() - bounds.lower()) / (problem.tolerance() * bounds.upper()),
                outcome.massError() / problem.massTolerance());
    }

    /** Enters the level in the state. Every level's bounds hold, so the best of each side is kept. */
    private SolverState record(SolverState state, LevelBounds level) {
        Outcome outcome = level.outcome();
        Bounds bounds = outcome.bounds();
        Bounds earlier = state.bounds();
        if (earlier != null && (earlier.lower() > bounds.lower() || earlier.upper() < bounds.upper())) {
            bounds = new Bounds(
                    Math.max(earlier.lower(), bounds.lower()),
                    Math.min(earlier.upper(), bounds.upper()),
                    earlier.proven() && bounds.proven());
        }
        long boxes = surveys.stream().mapToLong(Survey::boxes).sum();
        long boundaryBoxes = surveys.stream()
                .map(Survey::boundary)
                .mapToLong(Batch::contestedBoxes)
                .sum();
        double seconds = state.elapsedSeconds()
                - state.history().stream().mapToDouble(LevelSummary::seconds).sum();
        List<LevelSummary> history = new ArrayList<>(state.history());
        history.add(new LevelSummary(parameters.resolution(), boxes, boundaryBoxes, Math.max(0, seconds), bounds));

        Outcome best = state.best();
        boolean byResolution = problem.resolution().isPresent() && !level.lost();
        boolean better = best == null || byResolution || strain(bounds, outcome) <= Math.max(1, strain(bounds, best));
        // After a reopening, the levels up to the resolution that was lost are replays, and are not expected to gain.
        boolean replay = state.parameters().caution() > 0
                && state.history().stream().anyMatch(summary -> summary.boxes() > 2 * boxes);
        boolean gained = best == null
                || byResolution
                || replay
                || strain(outcome.bounds(), outcome) < GAIN * strain(best.bounds(), best);
        return new SolverState(
                parameters,
                0,
                state.startedAt(),
                state.prices(),
                state.search(),
                state.nearestCost(),
                totals.retired(),
                better ? outcome : best,
                gained ? 0 : state.idleLevels() + (state.search().solved() ? 1 : MAX_IDLE_LEVELS / 2),
                history,
                state.siting());
    }

    private Verdict refine(SolverState state, LevelBounds level) {
        boolean uniform = model.isClassic() || problem.resolution().isPresent();
        for (int most = uniform ? halvingsToResolution() : MOST_HALVINGS[model.dimension()]; most >= 1; most--) {
            SplitPlan plan = uniform ? SplitPlan.uniform(model, surveys, most) : byError(state, level, most);
            if (plan.isEmpty() && problem.resolution().isEmpty()) {
                return finish(model, state, StopReason.STALLED);
            }
            // The expectation is rough. The auction stage counts the boxes, and turns back a level that has too many.
            if (plan.expectedBoxes() <= (most == 1 ? 1.5 : 1) * model.maxBoxes()) {
                long resolution = uniform
                        ? parameters.resolution() << most
                        : Math.max(parameters.resolution(), Math.round(model.width(1) / plan.finestSide()));
                LevelParameters next = parameters.next().at(resolution);
                List<Batch> batches = plan.batches(next, state.prices());
                return batches.isEmpty()
                        ? finish(model, state, StopReason.RESOLUTION)
                        : new Verdict.Refine(Level.of(state, next, batches));
            }
        }
        return finish(model, state, StopReason.BOX_LIMIT);
    }

    private int halvingsToResolution() {
        int times = 1;
        while (!model.isClassic()
                && times < MOST_HALVINGS[model.dimension()]
                && parameters.resolution() << times < problem.resolution().orElseThrow()) {
            times++;
        }
        return times;
    }

    private SplitPlan byError(SolverState state, LevelBounds level, int most) {
        Outcome outcome = level.outcome();
        double upper = outcome.bounds().upper();
        double blamed = surveys.stream()
                .mapToDouble(survey -> IntStream.range(0, survey.boxGaps().length)
                        .mapToDouble(box -> survey.boxGaps()[box])
                        .sum())
                .sum();
        double allowed = problem.tolerance() * upper / parameters.costScale();
        // What no split can mend leaves less room for what one can. Past a point, further splits would be wasted.
        double fixed = (upper - outcome.bounds().lower()) / parameters.costScale() - blamed;
        double room = fixed < allowed
                ? Math.max(allowed - Math.max(0, fixed), allowed / 8)
                : Math.max(allowed, Math.min(blamed, fixed) / 8);
        // A thin cell's errors on its two sides cancel, until one side is split for its neighbour's sake. The error
        // then only moves from cell to cell, so each idle level aims lower, and takes in more cells at once.
        double aim = AIM * problem.massTolerance() / (1 << state.idleLevels());
        double[] strains = totals.perSite(site -> level.errors().ofCuts(site) / aim);
        return SplitPlan.byError(model, surveys, AIM * room, strains, most);
    }

    private static Verdict finish(Model model, SolverState state, StopReason reason) {
        return new Verdict.Finish(new Report(model, state, reason).toResult());
    }
}

package dev.catchment.solver.shifts;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.LevelSummary;
import dev.catchment.solver.Problem;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Ledger;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Terms;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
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
    private final Terms terms;
    private final List<Survey> surveys;
    private final Account account;

    private ShiftsStage(Model model, Ledger ledger, List<Survey> surveys) {
        this.model = model;
        this.surveys = surveys;
        problem = model.problem();
        terms = ledger.terms();
        account = Account.of(model, ledger.retired(), surveys);
    }

    /** Judges a level from the auction's ledger and one survey per batch, in the order of their indexes. */
    public static Verdict judge(Model model, Ledger ledger, List<Survey> surveys, Workers workers) {
        if (surveys.isEmpty()) {
            return finish(
                    model,
                    ledger,
                    model.isOutOfTime(ledger.elapsedSeconds()) ? StopReason.TIME_LIMIT : StopReason.BOX_LIMIT);
        }
        return new ShiftsStage(model, ledger, surveys).judge(ledger, workers);
    }

    private Verdict judge(Ledger priced, Workers workers) {
        Appraisal appraisal =
                model.isClassic() ? Appraisal.classic(priced, account, workers) : Appraisal.hybrid(priced, account);
        Ledger ledger = record(priced, appraisal);
        if (!appraisal.lost() && isDone(ledger, appraisal.outcome())) {
            return finish(
                    model, ledger, problem.resolution().isPresent() ? StopReason.RESOLUTION : StopReason.TOLERANCE);
        }
        if (model.isOutOfTime(ledger.elapsedSeconds())) {
            return finish(model, ledger, StopReason.TIME_LIMIT);
        }
        if (ledger.idleLevels() >= MAX_IDLE_LEVELS
                || terms.level() >= MAX_LEVELS
                || (appraisal.lost() && terms.caution() >= MAX_REOPENINGS)) {
            return finish(model, ledger, StopReason.STALLED);
        }
        return appraisal.lost() ? new Verdict.Reopen(ledger.reopened()) : refine(ledger, appraisal.outcome());
    }

    private boolean isDone(Ledger ledger, Outcome outcome) {
        if (problem.resolution().isPresent()) {
            boolean exact = !model.isClassic()
                    && surveys.stream().allMatch(survey -> survey.boundary().size() == 0);
            return exact || terms.resolution() >= problem.resolution().getAsInt();
        }
        return strain(Objects.requireNonNull(ledger.bounds()), outcome) <= 1;
    }

    /** How far an answer is from the tolerances: 1 or less if it meets both. */
    private double strain(Bounds bounds, Outcome outcome) {
        return Math.max(
                (bounds.upper() - bounds.lower()) / (problem.tolerance() * bounds.upper()),
                outcome.massError() / problem.massTolerance());
    }

    /** Enters the level in the ledger. Every level's bounds hold, so the best of each side is kept. */
    private Ledger record(Ledger ledger, Appraisal appraisal) {
        Outcome outcome = appraisal.outcome();
        Bounds bounds = outcome.bounds();
        Bounds earlier = ledger.bounds();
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
        double seconds = ledger.elapsedSeconds()
                - ledger.history().stream().mapToDouble(LevelSummary::seconds).sum();
        List<LevelSummary> history = new ArrayList<>(ledger.history());
        history.add(new LevelSummary(terms.resolution(), boxes, boundaryBoxes, Math.max(0, seconds), bounds));

        Outcome best = ledger.best();
        boolean byResolution = problem.resolution().isPresent() && !appraisal.lost();
        boolean better = best == null || byResolution || strain(bounds, outcome) <= Math.max(1, strain(bounds, best));
        // After a reopening, the levels up to the resolution that was lost are replays, and are not expected to gain.
        boolean replay =
                ledger.terms().caution() > 0 && ledger.history().stream().anyMatch(level -> level.boxes() > 2 * boxes);
        boolean gained = best == null
                || byResolution
                || replay
                || strain(outcome.bounds(), outcome) < GAIN * strain(best.bounds(), best);
        return new Ledger(
                terms,
                0,
                ledger.startedAt(),
                ledger.prices(),
                0,
                account.retired(),
                better ? outcome : best,
                gained ? 0 : ledger.idleLevels() + 1,
                history);
    }

    private Verdict refine(Ledger ledger, Outcome outcome) {
        boolean uniform = model.isClassic() || problem.resolution().isPresent();
        for (int most = uniform ? halvingsToResolution() : MOST_HALVINGS[model.dimension()]; most >= 1; most--) {
            SplitPlan plan = uniform ? SplitPlan.uniform(model, surveys, most) : byError(ledger, outcome, most);
            if (plan.isEmpty() && problem.resolution().isEmpty()) {
                return finish(model, ledger, StopReason.STALLED);
            }
            // The expectation is rough. The auction stage counts the boxes, and turns back a level that has too many.
            if (plan.expectedBoxes() <= (most == 1 ? 1.5 : 1) * model.maxBoxes()) {
                long resolution = uniform
                        ? terms.resolution() << most
                        : Math.max(terms.resolution(), Math.round(model.width(1) / plan.finestSide()));
                Terms next = terms.next().at(resolution);
                List<Batch> batches = plan.batches(next, ledger.prices());
                return batches.isEmpty()
                        ? finish(model, ledger, StopReason.RESOLUTION)
                        : new Verdict.Refine(Level.of(ledger, next, batches));
            }
        }
        return finish(model, ledger, StopReason.BOX_LIMIT);
    }

    private int halvingsToResolution() {
        int times = 1;
        while (!model.isClassic()
                && times < MOST_HALVINGS[model.dimension()]
                && terms.resolution() << times < problem.resolution().orElseThrow()) {
            times++;
        }
        return times;
    }

    private SplitPlan byError(Ledger ledger, Outcome outcome, int most) {
        double upper = outcome.bounds().upper();
        double blamed = surveys.stream()
                .mapToDouble(survey -> IntStream.range(0, survey.boxGaps().length)
                        .mapToDouble(box -> survey.boxGaps()[box])
                        .sum())
                .sum();
        double allowed = problem.tolerance() * upper / terms.costScale();
        // What no split can mend leaves less room for what one can. Past a point, further splits would be wasted.
        double fixed = (upper - outcome.bounds().lower()) / terms.costScale() - blamed;
        double room = fixed < allowed
                ? Math.max(allowed - Math.max(0, fixed), allowed / 8)
                : Math.max(allowed, Math.min(blamed, fixed) / 8);
        // A thin cell's errors on its two sides cancel, until one side is split for its neighbour's sake. The error
        // then
        // only moves from cell to cell, so each idle level aims lower, and takes in more cells at once.
        double aim = AIM * problem.massTolerance() / (1 << ledger.idleLevels());
        double[] strains = account.perSite(site -> (account.massError(site) - account.planError(site)) / aim);
        return SplitPlan.byError(model, surveys, AIM * room, strains, most);
    }

    private static Verdict finish(Model model, Ledger ledger, StopReason reason) {
        return new Verdict.Finish(new Report(model, ledger, reason).toResult());
    }
}

package dev.catchment.solver.shifts;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.Problem;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Recovers a level's shifts, checks them against retired space, bounds the cost, and says what follows. */
public abstract sealed class Refinement permits BoxRefinement, WholeCellRefinement {
    /** A level gains when it comes this much nearer the tolerances than any before. */
    private static final double GAIN = 0.9;

    private static final int MAX_IDLE_LEVELS = 6;
    private static final int MAX_LEVELS = 200;

    /** By now the classic method keeps every box within 64 of a border, and hybrid retires nothing. */
    private static final int MAX_REOPENINGS = 6;

    final Model model;
    final Problem problem;
    final LevelParameters parameters;
    final List<Survey> surveys;
    final LevelTotals totals;
    private final SolverState priced;

    Refinement(SolverState priced, List<Survey> surveys, LevelTotals totals) {
        this.priced = priced;
        this.surveys = surveys;
        this.totals = totals;
        model = totals.model();
        problem = model.problem();
        parameters = priced.parameters();
    }

    abstract LevelBounds bounds(SolverState state, Workers workers);

    /** Whether no finer resolution would change the answer. */
    abstract boolean isExact();

    /** Asks for a finer level, or else stops for a reason. */
    abstract Verdict refine(SolverState state, LevelBounds level, Function<StopReason, Verdict> stop);

    /**
     * Sends the level back to be refined or laid again, unless it is the last for the targets as they stand.
     *
     * @param last what follows that level, whose answer is the state's best
     */
    public final Verdict judge(Workers workers, BiFunction<SolverState, StopReason, Verdict> last) {
        LevelBounds level = bounds(priced, workers);
        SolverState state = record(priced, level);
        // While targets are moving, the first level is all that is asked for.
        if (model.isMoving(state.siting()) || (!level.lost() && isDone(state, level.outcome()))) {
            return last.apply(state, problem.resolution().isPresent() ? StopReason.RESOLUTION : StopReason.TOLERANCE);
        }
        if (state.search().hurried() || workers.finishing().isLate()) {
            return last.apply(state, StopReason.TIME_LIMIT);
        }
        if (state.idleLevels() >= MAX_IDLE_LEVELS
                || parameters.level() - state.siting().rounds() >= MAX_LEVELS
                || (level.lost() && parameters.caution() >= MAX_REOPENINGS)) {
            return last.apply(state, StopReason.STALLED);
        }
        return level.lost()
                ? new Verdict.Reopen(state.reopened())
                : refine(state, level, reason -> last.apply(state, reason));
    }

    private boolean isDone(SolverState state, Outcome outcome) {
        if (problem.resolution().isPresent()) {
            return isExact() || parameters.resolution() >= problem.resolution().getAsInt();
        }
        return outcome.strain(problem, Objects.requireNonNull(state.bounds())) <= 1;
    }

    /** Enters the level in the state. */
    private SolverState record(SolverState state, LevelBounds level) {
        Outcome outcome = level.outcome();
        Bounds bounds = state.narrowed(outcome.bounds());
        long boxes = surveys.stream().mapToLong(Survey::boxes).sum();
        Outcome best = state.best();
        boolean byResolution = problem.resolution().isPresent() && !level.lost();
        boolean better = best == null
                || byResolution
                || outcome.strain(problem, bounds) <= Math.max(1, best.strain(problem, bounds));
        // After a reopening, the levels up to the resolution that was lost are replays, and are not expected to gain.
        boolean replay = state.parameters().caution() > 0
                && state.history().stream().anyMatch(summary -> summary.boxes() > 2 * boxes);
        boolean gained = best == null
                || byResolution
                || replay
                || outcome.strain(problem, outcome.bounds()) < GAIN * best.strain(problem, best.bounds());
        int idle = gained ? 0 : state.idleLevels() + (state.search().solved() ? 1 : MAX_IDLE_LEVELS / 2);
        return state.judged(surveys, bounds, totals.retired(), better || best == null ? outcome : best, idle);
    }
}

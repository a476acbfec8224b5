package dev.catchment.solver.method;

import dev.catchment.solver.StopReason;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.OverdueException;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.planning.Planner;
import dev.catchment.solver.planning.Solution;
import dev.catchment.solver.shifts.Refinement;
import java.util.List;
import java.util.function.Supplier;

/**
 * What the two methods for continuous densities share. A level that is too large or too late is given up: it goes on with
 * no batches, or with surveys that are abandoned, and the problem ends with the answer of the level before.
 */
abstract sealed class BoundaryMethod implements SolutionMethod permits Classic, Hybrid, WholeCells {
    final Model model;
    final Workers workers;

    BoundaryMethod(Model model, Workers workers) {
        this.model = model;
        this.workers = workers;
    }

    abstract Level firstGrid(SolverState state);

    abstract Batch subdivision(Batch batch);

    abstract Level pricing(Level level);

    abstract Survey measurement(Batch batch);

    abstract Refinement refinement(SolverState state, List<Survey> surveys);

    /** Boxes that cover the domain, with their candidates at the prices of a first level. */
    List<Batch> cover(SolverState state, List<Survey> surveys) {
        return surveys.stream().map(Survey::boundary).toList();
    }

    @Override
    public final Level lay(SolverState state) {
        return unlessOverdue(() -> firstGrid(state), () -> givenUp(state));
    }

    @Override
    public final Batch split(Batch batch) {
        return unlessOverdue(() -> subdivision(batch), () -> batch);
    }

    @Override
    public final Level price(Level level) {
        SolverState state = level.state();
        boolean optional = state.best() != null;
        return unlessOverdue(
                () -> {
                    if (level.batches().isEmpty()
                            || (optional && (workers.isLate() || Batch.boxesIn(level.batches()) > model.maxBoxes()))) {
                        return givenUp(state);
                    }
                    Level priced = pricing(level);
                    return optional
                                    && workers.isLate()
                                    && !priced.state().search().hurried()
                            ? givenUp(state)
                            : priced;
                },
                () -> givenUp(state));
    }

    @Override
    public final Survey survey(Batch batch) {
        return unlessOverdue(() -> measurement(batch), () -> Survey.abandoned(batch));
    }

    @Override
    public final Verdict judge(SolverState state, List<Survey> surveys, Planner planner) {
        if (surveys.isEmpty() || surveys.stream().anyMatch(Survey::isAbandoned)) {
            return planner.stop(state, workers.finishing().isLate() ? StopReason.TIME_LIMIT : StopReason.BOX_LIMIT);
        }
        return unlessOverdue(
                () -> refinement(state, surveys)
                        .judge(
                                workers,
                                (judged, reason) -> planner.next(
                                        new Solution.OverBoxes(judged, reason, () -> cover(judged, surveys)))),
                () -> planner.stop(state, StopReason.TIME_LIMIT));
    }

    private static Level givenUp(SolverState state) {
        return Level.of(state, state.parameters(), List.of());
    }

    private static <T> T unlessOverdue(Supplier<T> work, Supplier<T> otherwise) {
        try {
            return work.get();
        } catch (OverdueException e) {
            return otherwise.get();
        }
    }
}

package dev.catchment.solver;

import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.stage.AuctionStage;
import dev.catchment.solver.stage.GridStage;
import dev.catchment.solver.stage.InteriorStage;
import dev.catchment.solver.stage.ShiftsStage;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Solves problems in this process. A solver is immutable and can be shared between threads. Times aside, one problem
 * gives one result, whatever the number of threads.
 */
public final class Solver {
    private final int threads;
    private final Consumer<Progress> listener;
    private final BooleanSupplier cancelled;

    private Solver(int threads, Consumer<Progress> listener, BooleanSupplier cancelled) {
        this.threads = threads;
        this.listener = listener;
        this.cancelled = cancelled;
    }

    /** {@return a solver that uses every processor, reports to nobody and is never cancelled} */
    public static Solver create() {
        return new Solver(Runtime.getRuntime().availableProcessors(), progress -> {}, () -> false);
    }

    /**
     * {@return a solver like this one, with another number of threads}
     *
     * @param threads 1 or more
     */
    public Solver withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads is " + threads + "; give 1 or more");
        }
        return new Solver(threads, listener, cancelled);
    }

    /**
     * {@return a solver like this one, that reports after each stage of each level}
     *
     * @param listener called on the thread that called {@link #solve}
     */
    public Solver withListener(Consumer<Progress> listener) {
        return new Solver(threads, listener, cancelled);
    }

    /**
     * {@return a solver like this one, that can be stopped}
     *
     * @param cancelled asked often, from several threads; work stops once it says true
     */
    public Solver withCancellation(BooleanSupplier cancelled) {
        return new Solver(threads, listener, cancelled);
    }

    /**
     * {@return the partition, its shifts and the bounded transport cost}
     *
     * @param problem what to solve
     * @throws java.util.concurrent.CancellationException if cancelled, or if the calling thread is interrupted
     */
    public Result solve(Problem problem) {
        long started = SolverState.now();
        Model model = Model.of(problem);
        Workers workers = Workers.of(threads, cancelled);
        Level level = GridStage.lay(model, SolverState.start(started), workers);
        while (true) {
            report(Stage.GRID, level.state(), level.batches());
            level = AuctionStage.price(model, level, workers);
            SolverState state = level.state();
            report(Stage.AUCTION, state, level.batches());

            List<Survey> surveys = workers.drain(level.batches(), batch -> InteriorStage.retire(model, batch, workers));
            long contested = surveys.stream()
                    .map(Survey::boundary)
                    .mapToLong(Batch::contestedBoxes)
                    .sum();
            listener.accept(new Progress(state.level(), Stage.INTERIOR, surveys.size(), contested, state.bounds()));

            Verdict verdict = ShiftsStage.judge(model, state, surveys, workers);
            surveys.clear();
            listener.accept(new Progress(state.level(), Stage.SHIFTS, 0, 0, verdict.bounds()));
            if (verdict instanceof Verdict.Refine refine) {
                List<Batch> boundary = refine.level().batches();
                level = new Level(
                        refine.level().state(),
                        workers.drain(boundary, batch -> GridStage.refine(model, batch, workers)));
            } else if (verdict instanceof Verdict.Reopen reopen) {
                level = GridStage.lay(model, reopen.state(), workers);
            } else {
                return ((Verdict.Finish) verdict).result();
            }
        }
    }

    private void report(Stage stage, SolverState state, List<Batch> batches) {
        listener.accept(new Progress(state.level(), stage, batches.size(), Batch.boxesIn(batches), state.bounds()));
    }
}

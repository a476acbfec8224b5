package dev.catchment.solver.auction;

import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Finds a level's prices. */
public final class AuctionStage {
    private AuctionStage() {}

    /**
     * Finds the level's prices, and deals its boxes into batches for the interior stage. A level that is too large, or
     * too late, comes back with no batches; the first never does, since there is no answer yet to fall back on.
     */
    public static Level price(Model model, Level level, Workers workers) {
        SolverState state = level.state();
        BooleanSupplier late = () -> model.isOutOfTime(state.elapsedSeconds());
        boolean optional = state.best() != null;
        if (optional && (late.getAsBoolean() || Batch.boxesIn(level.batches()) > model.maxBoxes())) {
            return Level.of(state, state.parameters(), List.of());
        }
        Level priced = model.isClassic()
                ? new ClassicPricing(model, workers, late).price(level)
                : new HybridPricing(model, workers, late).price(level);
        return optional && late.getAsBoolean() ? Level.of(state, state.parameters(), List.of()) : priced;
    }
}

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
    public static Level price(Model given, Level level, Workers workers) {
        Model model = given.at(level.state().parameters());
        SolverState state = level.state();
        BooleanSupplier late = () -> model.isOutOfTime(state.elapsedSeconds());
        boolean optional = state.best() != null;
        if (optional && (late.getAsBoolean() || Batch.boxesIn(level.batches()) > model.maxBoxes())) {
            return Level.of(state, state.parameters(), List.of());
        }
        BoxTree first = Double.isNaN(state.nearestCost()) && !model.isMoving(state.siting())
                ? new BoxTree(model, level.batches(), workers)
                : null;
        Level priced = search(model, level, workers, late);
        if (first != null) {
            double nearest = NearestCost.of(model, first, priced.state().parameters(), workers);
            priced = new Level(priced.state().withNearestCost(nearest), priced.batches());
        }
        return optional && late.getAsBoolean() && !priced.state().search().hurried()
                ? Level.of(state, state.parameters(), List.of())
                : priced;
    }

    private static Level search(Model model, Level level, Workers workers, BooleanSupplier late) {
        if (model.hasPoints()) {
            return new PointPricing(model, workers, late).price(level);
        }
        return model.isClassic()
                ? new ClassicPricing(model, workers, late).price(level)
                : new HybridPricing(model, workers, late).price(level);
    }
}

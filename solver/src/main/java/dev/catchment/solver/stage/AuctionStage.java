package dev.catchment.solver.stage;

import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Finds a level's prices: the paper's step 1. */
public final class AuctionStage {
    private AuctionStage() {}

    /** The level with its prices, in batches for the interior stage. One that is too large or too late has none. */
    public static Level price(Model model, Level level, Workers workers) {
        return StageSetting.of(model, level.state().parameters(), workers)
                .method()
                .price(level);
    }
}

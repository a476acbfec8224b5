package dev.catchment.solver.auction;

import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** The auction stage. */
@SuppressWarnings("DoNotCallSuggester")
public final class AuctionStage {
    private AuctionStage() {}

    /** Finds the level's prices, and deals its boxes into new batches for the interior stage. */
    public static Level price(Model model, Level level, Workers workers) {
        throw new UnsupportedOperationException();
    }
}

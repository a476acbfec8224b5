package dev.catchment.solver.level;

import java.util.ArrayList;
import java.util.List;

/**
 * One level on its way between two stages.
 *
 * @param ledger the problem's state
 * @param batches the boxes, in the order of their indexes; the stage that takes them may empty the list to save memory
 */
public record Level(Ledger ledger, List<Batch> batches) {
    /** Numbers the batches, and stamps them and the ledger with the terms. */
    public static Level of(Ledger ledger, Terms terms, List<Batch> batches) {
        List<Batch> placed = new ArrayList<>(batches.size());
        for (Batch batch : batches) {
            placed.add(batch.placed(terms, placed.size(), batches.size()));
        }
        return new Level(ledger.withLevel(terms, placed.size()), placed);
    }
}

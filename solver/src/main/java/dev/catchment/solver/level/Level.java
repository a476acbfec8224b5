package dev.catchment.solver.level;

import java.util.ArrayList;
import java.util.List;

/**
 * One level on its way between two stages.
 *
 * @param state the problem's state
 * @param batches the boxes, in the order of their indexes; the stage that takes them may empty the list to save memory
 */
public record Level(SolverState state, List<Batch> batches) {
    /** Numbers the batches, and stamps them and the state with the parameters. */
    public static Level of(SolverState state, LevelParameters parameters, List<Batch> batches) {
        List<Batch> placed = new ArrayList<>(batches.size());
        for (Batch batch : batches) {
            placed.add(batch.placed(parameters, placed.size(), batches.size()));
        }
        return new Level(state.withLevel(parameters, placed.size()), placed);
    }
}

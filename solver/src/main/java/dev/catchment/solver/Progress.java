package dev.catchment.solver;

import org.jspecify.annotations.Nullable;

/**
 * A stage has finished a level.
 *
 * @param level counted from 1
 * @param stage the stage
 * @param batches the batches that it put out
 * @param boxes the boxes in them; for the interior stage, those that lie on a boundary
 * @param bounds the best bounds so far, or null before the first level is done
 */
public record Progress(
        int level,
        Stage stage,
        int batches,
        long boxes,
        @Nullable Bounds bounds) {}

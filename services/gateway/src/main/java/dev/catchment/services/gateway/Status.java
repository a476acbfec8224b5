package dev.catchment.services.gateway;

import dev.catchment.solver.Bounds;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem's state as the API gives it; openapi.yml describes each field. Nulls are left out. */
record Status(
        String id,
        @Nullable String name,
        State state,
        String submittedAt,
        @Nullable String startedAt,
        @Nullable String finishedAt,
        @Nullable Integer targets,
        @Nullable Integer dimension,
        int level,
        @Nullable String stage,
        @Nullable Bounds bounds,
        @Nullable Double gap,
        @Nullable Boolean drawing,
        @Nullable Boolean converged,
        @Nullable String stopReason,
        @Nullable Double transportCost,
        @Nullable Fault error,
        List<String> notes,
        @Nullable List<LevelStatus> levels) {
    record Fault(
            String message,
            @Nullable String field,
            @Nullable String stage) {}

    record LevelStatus(
            int level,
            long resolution,
            long boxes,
            @Nullable Long boundaryBoxes,
            @Nullable Bounds bounds,
            Map<String, StageStatus> stages) {}

    record StageStatus(int done, int batches, long boxes, double seconds) {}
}

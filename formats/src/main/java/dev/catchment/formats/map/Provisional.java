package dev.catchment.formats.map;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.json.JsonOutput;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The map of a problem that is still being solved, from the best shifts so far.
 *
 * @param positions x and y of each target in turn
 * @param shifts one per target; NaN for a target that takes nothing
 * @param threshold the cost minus shift over which a point is unserved, or null if all are served
 */
public record Provisional(
        double[] positions, double[] shifts, @Nullable Double threshold) {
    /** More cells than this take over a second to draw, which is longer than most levels last. */
    private static final int MOST_CELLS = 2_000;

    /** Whether a problem has such maps. */
    public static boolean suits(Problem problem) {
        return problem.domain().dimension() == 2 && problem.targets().size() <= MOST_CELLS;
    }

    /** Writes the {@code targets}, and the {@code partition} as GeoJSON whose figures are all 0. */
    public void writeJson(Submission submission, OutputStream out) throws IOException {
        Result result = asResult(submission.problem());
        ByteArrayOutputStream partition = new ByteArrayOutputStream();
        GeoJsonFile.write(submission, result, Partition.of(result, submission.outline()), partition);
        try (JsonGenerator json = JsonOutput.to(out)) {
            json.writeStartObject();
            json.writeArrayFieldStart("targets");
            for (Cell cell : result.cells()) {
                json.writeStartObject();
                json.writeStringField("id", cell.id());
                ShapeJson.write(json, "position", cell.position());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeFieldName("partition");
            json.writeRawValue(partition.toString(StandardCharsets.UTF_8));
            json.writeEndObject();
        }
    }

    private Result asResult(Problem problem) {
        List<Cell> cells = IntStream.range(0, shifts.length)
                .mapToObj(k -> new Cell(
                        problem.targets().get(k).id(),
                        Point.of(positions[2 * k], positions[2 * k + 1]),
                        0,
                        0,
                        Double.isNaN(shifts[k]) ? null : shifts[k],
                        0,
                        null,
                        List.of()))
                .toList();
        return new Result(
                null,
                problem.domain(),
                problem.cost(),
                StopReason.TIME_LIMIT,
                0,
                new Bounds(0, 0, false),
                0,
                0,
                0,
                cells,
                List.of(),
                0,
                List.of(),
                null,
                Result.Units.UNKNOWN,
                problem.periodic(),
                null,
                threshold == null ? null : new Result.Unserved(0, 0, threshold),
                null,
                null,
                null);
    }
}

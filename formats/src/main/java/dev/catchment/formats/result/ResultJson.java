package dev.catchment.formats.result;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.json.CostJson;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.JsonInput;
import dev.catchment.formats.json.JsonOutput;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Box;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.LevelSummary;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A result as JSON. It holds all of a {@link Result} but its assignments, which are {@link AssignmentsCsv}. */
public final class ResultJson {
    private static final List<String> STOP_REASONS =
            Arrays.stream(StopReason.values()).map(StopReason::code).toList();

    private ResultJson() {}

    /** A result with its problem's id. */
    public record Identified(String id, Result result) {}

    /** Writes one line, with no line end. The stream is flushed and left open. */
    public static void write(String id, Result result, OutputStream stream) throws IOException {
        try (JsonGenerator out = JsonOutput.to(stream)) {
            out.writeStartObject();
            out.writeStringField("id", id);
            out.writeStringField("name", result.name());
            out.writeBooleanField("converged", result.converged());
            out.writeStringField("stopReason", result.stopReason().code());
            out.writeNumberField("transportCost", result.transportCost());
            write(out, result.bounds());
            if (result.wasserstein().isPresent()) {
                out.writeObjectFieldStart("wasserstein");
                out.writeNumberField("order", result.wasserstein().get().order());
                out.writeNumberField("distance", result.wasserstein().get().distance());
                out.writeEndObject();
            }
            if (result.nearestCost() != null) {
                out.writeNumberField("nearestCost", result.nearestCost());
            }
            PlanJson.write(out, result);
            out.writeNumberField("massError", result.massError());
            out.writeNumberField("totalMass", result.totalMass());
            out.writeNumberField("tieBreak", result.tieBreak());
            ShapeJson.write(out, "domain", result.domain());
            CostJson.write(out, result.cost());
            writeKnown(out, "crs", result.crs());
            if (!result.units().equals(Result.Units.UNKNOWN)) {
                out.writeObjectFieldStart("units");
                writeKnown(out, "cost", result.units().cost());
                writeKnown(out, "amount", result.units().amount());
                out.writeEndObject();
            }
            writeObjects(out, "cells", result.cells(), cell -> write(out, cell));
            writeObjects(out, "levels", result.levels(), level -> write(out, level));
            out.writeNumberField("solveSeconds", result.solveSeconds());
            writeObjects(out, "warnings", result.warnings(), warning -> {
                out.writeStringField("code", warning.code());
                out.writeStringField("message", warning.message());
            });
            PinnedJson.write(out, result.pinned());
            out.writeEndObject();
        }
    }

    private static void writeKnown(JsonGenerator out, String key, @Nullable String text) throws IOException {
        if (text != null) {
            out.writeStringField(key, text);
        }
    }

    private interface Members<T> {
        void write(T item) throws IOException;
    }

    private static <T> void writeObjects(JsonGenerator out, String key, List<T> items, Members<T> members)
            throws IOException {
        out.writeArrayFieldStart(key);
        for (T item : items) {
            out.writeStartObject();
            members.write(item);
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private static void write(JsonGenerator out, Bounds bounds) throws IOException {
        out.writeObjectFieldStart("bounds");
        out.writeNumberField("lower", bounds.lower());
        out.writeNumberField("upper", bounds.upper());
        out.writeBooleanField("proven", bounds.proven());
        out.writeEndObject();
    }

    private static void write(JsonGenerator out, Cell cell) throws IOException {
        out.writeStringField("id", cell.id());
        ShapeJson.write(out, "position", cell.position());
        if (cell.start() != null) {
            ShapeJson.write(out, "start", cell.start());
        }
        out.writeNumberField("targetMass", cell.targetMass());
        out.writeNumberField("mass", cell.mass());
        if (cell.capacity() != null) {
            ShapeJson.write(out, cell.capacity());
        }
        JsonOutput.write(out, "shift", cell.shift());
        out.writeNumberField("cost", cell.cost());
        JsonOutput.write(out, "farthest", cell.farthest());
        if (cell.centroid() == null) {
            out.writeNullField("centroid");
        } else {
            ShapeJson.write(out, "centroid", cell.centroid());
        }
        out.writeFieldName("neighbors");
        out.writeArray(
                cell.neighbors().toArray(String[]::new), 0, cell.neighbors().size());
    }

    private static void write(JsonGenerator out, LevelSummary level) throws IOException {
        out.writeNumberField("resolution", level.resolution());
        out.writeNumberField("boxes", level.boxes());
        out.writeNumberField("boundaryBoxes", level.boundaryBoxes());
        out.writeNumberField("seconds", level.seconds());
        write(out, level.bounds());
        writeObjects(out, "phases", level.phases(), phase -> {
            out.writeStringField("name", phase.name());
            out.writeNumberField("evaluations", phase.evaluations());
            out.writeNumberField("seconds", phase.seconds());
        });
    }

    /**
     * Reads a result, and passes over keys that a later release may have added.
     *
     * @throws InvalidProblemException if it is not one
     */
    public static Identified read(byte[] json) {
        return read(new InputFile("result", "", ByteBuffer.wrap(json)));
    }

    /** The same for a file, which a refusal names. */
    public static Identified read(InputFile file) {
        Field root = Field.root(JsonInput.parse(Text.of(file)));
        if (!root.isObject() || !root.has("cells")) {
            throw file.fault("is not a result; give the result.json that --out writes, or what --json prints");
        }
        try {
            return new Identified(root.get("id").text(), result(root));
        } catch (InvalidProblemException e) {
            throw file.fault(e.field(), e.reason());
        }
    }

    private static Result result(Field root) {
        Box domain = ShapeJson.box(root.get("domain"));
        List<Cell> cells = root.get("cells").items().stream()
                .map(cell -> cell(cell, domain.dimension()))
                .toList();
        if (cells.stream().allMatch(cell -> cell.shift() == null)) {
            throw root.get("cells").fault("none has a shift; give a result as it was written");
        }
        return new Result(
                text(root, "name"),
                domain,
                CostJson.read(root.get("cost")),
                stopReason(root.get("stopReason")),
                figure(root.get("transportCost")),
                bounds(root.get("bounds")),
                figure(root.get("massError")),
                figure(root.get("totalMass")),
                figure(root.get("tieBreak")),
                cells,
                root.get("levels").items().stream().map(ResultJson::level).toList(),
                figure(root.get("solveSeconds")),
                root.get("warnings").items().stream()
                        .map(warning -> new Warning(
                                warning.get("code").text(),
                                warning.get("message").text()))
                        .toList(),
                text(root, "crs"),
                root.find("units")
                        .map(units -> new Result.Units(text(units, "cost"), text(units, "amount")))
                        .orElse(Result.Units.UNKNOWN),
                PlanJson.periodic(root, domain.dimension()),
                root.find("nearestCost").map(ResultJson::figure).orElse(null),
                PlanJson.unserved(root),
                PlanJson.relocation(root),
                PlanJson.whole(root),
                null,
                root.find("cutoff").map(ResultJson::figure).orElse(null),
                PlanJson.rebalancing(root, cells.size()),
                PinnedJson.read(root, domain.dimension(), cells.size()));
    }

    private static @Nullable String text(Field object, String key) {
        return object.find(key).map(Field::text).orElse(null);
    }

    private static StopReason stopReason(Field code) {
        return StopReason.valueOf(
                code.oneOf(STOP_REASONS).toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    private static Cell cell(Field cell, int dimension) {
        Point position = ShapeJson.point(cell.get("position"));
        if (position.dimension() != dimension
                || !Arrays.stream(position.toArray()).allMatch(Double::isFinite)) {
            throw cell.get("position").fault("is " + position + "; give " + dimension + " finite numbers");
        }
        return new Cell(
                cell.get("id").text(),
                position,
                figure(cell.get("targetMass")),
                figure(cell.get("mass")),
                cell.find("shift").map(Field::number).orElse(null),
                figure(cell.get("cost")),
                cell.find("centroid").map(ShapeJson::point).orElse(null),
                cell.get("neighbors").items().stream().map(Field::text).toList(),
                cell.find("farthest").map(ResultJson::figure).orElse(null),
                cell.has("min") ? ShapeJson.capacity(cell, Capacity.ANY) : null,
                cell.find("start").map(ShapeJson::point).orElse(null));
    }

    private static LevelSummary level(Field level) {
        return new LevelSummary(
                level.get("resolution").wholeNumber(0, Long.MAX_VALUE),
                level.get("boxes").wholeNumber(0, Long.MAX_VALUE),
                level.get("boundaryBoxes").wholeNumber(0, Long.MAX_VALUE),
                figure(level.get("seconds")),
                bounds(level.get("bounds")),
                level.find("phases").stream()
                        .flatMap(phases -> phases.items().stream())
                        .map(ResultJson::phase)
                        .toList());
    }

    private static LevelSummary.Phase phase(Field phase) {
        return new LevelSummary.Phase(
                phase.get("name").text(),
                phase.get("evaluations").wholeNumber(0, Long.MAX_VALUE),
                figure(phase.get("seconds")));
    }

    private static Bounds bounds(Field bounds) {
        return new Bounds(
                figure(bounds.get("lower")),
                figure(bounds.get("upper")),
                bounds.get("proven").truth());
    }

    /** JSON has no infinity, so a figure that overflowed is written as text. */
    static double figure(Field field) {
        return field.isText() && field.text().matches("-?Infinity|NaN")
                ? Double.parseDouble(field.text())
                : field.number();
    }
}

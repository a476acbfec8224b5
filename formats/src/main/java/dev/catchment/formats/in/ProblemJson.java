package dev.catchment.formats.in;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.json.CostJson;
import dev.catchment.formats.json.JsonOutput;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.solver.Box;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Density;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Target;
import dev.catchment.solver.density.Formula;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** Writes a problem as JSON that names no file, and that reads back as the same problem. */
public final class ProblemJson {
    private ProblemJson() {}

    /** Writes one line, with no line end. The stream is flushed and left open. */
    public static void write(Problem problem, OutputStream stream) throws IOException {
        try (JsonGenerator out = JsonOutput.to(stream)) {
            out.writeStartObject();
            if (problem.name().isPresent()) {
                out.writeStringField("name", problem.name().get());
            }
            ShapeJson.write(out, "domain", problem.domain());
            CostJson.write(out, problem.cost());
            if (problem.crs().isPresent()) {
                out.writeStringField("crs", problem.crs().get());
            }
            writeSettings(out, problem);
            writePlanKeys(out, problem);
            writeTargets(out, problem);
            writeDensity(out, problem);
            out.writeEndObject();
        }
    }

    private static void writeTargets(JsonGenerator out, Problem problem) throws IOException {
        if (problem.count().isPresent()) {
            out.writeNumberField("seed", problem.seed());
            out.writeObjectFieldStart("targets");
            out.writeNumberField("count", problem.count().getAsInt());
            out.writeEndObject();
            return;
        }
        out.writeArrayFieldStart("targets");
        for (Target target : problem.targets()) {
            out.writeStartObject();
            out.writeStringField("id", target.id());
            ShapeJson.write(out, "position", target.position());
            if (!Double.isNaN(target.mass())) {
                out.writeNumberField("mass", target.mass());
            } else if (!problem.nearest()) {
                writeLimits(out, Objects.requireNonNullElse(target.capacity(), Capacity.ANY), problem);
            }
            if (target.fixed()) {
                out.writeBooleanField("fixed", true);
            }
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** A target's max of null would read back as the problem's. */
    private static void writeLimits(JsonGenerator out, Capacity own, Problem problem) throws IOException {
        if (problem.limits().isPresent() && Double.isInfinite(own.max())) {
            out.writeNumberField("min", own.min());
            out.writeStringField("max", "inf");
        } else {
            ShapeJson.write(out, own);
        }
    }

    private static void writeSettings(JsonGenerator out, Problem problem) throws IOException {
        out.writeStringField("method", problem.method().name().toLowerCase(Locale.ROOT));
        out.writeNumberField("tolerance", problem.tolerance());
        out.writeNumberField("massTolerance", problem.massTolerance());
        if (problem.resolution().isPresent()) {
            out.writeNumberField("resolution", problem.resolution().getAsInt());
        }
        if (problem.timeLimit().isPresent()) {
            out.writeNumberField("timeLimit", (double) problem.timeLimit().get().toNanos() / 1e9);
        }
        if (problem.maxBoxes().isPresent()) {
            out.writeNumberField("maxBoxes", problem.maxBoxes().getAsLong());
        }
        if (problem.shifts().isPresent()) {
            out.writeFieldName("shifts");
            JsonOutput.write(out, problem.shifts().get());
        }
    }

    private static void writePlanKeys(JsonGenerator out, Problem problem) throws IOException {
        if (problem.nearest()) {
            out.writeBooleanField("nearest", true);
        }
        if (problem.limits().isPresent()) {
            ShapeJson.write(out, problem.limits().get());
        }
        writeGiven(out, "slack", problem.slack());
        writeGiven(out, "reach", problem.reach());
        writeGiven(out, "cutoff", problem.cutoff());
        writeGiven(out, "moveCost", problem.moveCost());
        if (problem.relocate()) {
            out.writeBooleanField("relocate", true);
        }
        ShapeJson.writePeriodic(out, problem.periodic());
    }

    private static void writeGiven(JsonGenerator out, String key, OptionalDouble number) throws IOException {
        if (number.isPresent()) {
            out.writeNumberField(key, number.getAsDouble());
        }
    }

    private static void writeDensity(JsonGenerator out, Problem problem) throws IOException {
        List<Density.Term> terms = problem.density().terms();
        out.writeFieldName("density");
        if (terms.size() > 1) {
            out.writeStartArray();
        }
        for (Density.Term term : terms) {
            out.writeStartObject();
            write(out, term.shape(), problem.current());
            out.writeNumberField("weight", term.weight());
            if (problem.whole()) {
                out.writeBooleanField("whole", true);
            }
            if (term.perArea()) {
                out.writeBooleanField("perArea", true);
            }
            if (term.within() != null) {
                ShapeJson.write(out, "within", term.within());
            }
            out.writeEndObject();
        }
        if (terms.size() > 1) {
            out.writeEndArray();
        }
    }

    private static void write(JsonGenerator out, Density.Shape shape, List<String> current) throws IOException {
        Optional<Formula> formula = Formula.of(shape);
        if (formula.isPresent()) {
            out.writeStringField("type", formula.get().code());
            for (Map.Entry<String, Point> parameter :
                    Formula.parametersOf(shape).entrySet()) {
                ShapeJson.write(out, parameter.getKey(), parameter.getValue());
            }
        } else if (shape instanceof Raster raster) {
            out.writeStringField("type", "raster");
            Box extent = raster.extent();
            if (extent != null) {
                ShapeJson.write(out, "extent", extent);
            }
            out.writeFieldName("values");
            writePixels(out, raster, raster.dimension() - 1, 0);
        } else if (shape instanceof Points points) {
            out.writeStringField("type", "points");
            out.writeArrayFieldStart("points");
            for (int point = 0; point < points.size(); point++) {
                out.writeStartObject();
                ShapeJson.write(out, "position", points.position(point));
                out.writeNumberField("mass", points.masses().get(point));
                if (!current.isEmpty()) {
                    out.writeStringField("current", current.get(point));
                }
                out.writeEndObject();
            }
            out.writeEndArray();
        } else {
            throw new IllegalArgumentException("a custom density has no JSON form");
        }
    }

    /** Rows are stored from the bottom and listed from the top. */
    private static void writePixels(JsonGenerator out, Raster raster, int axis, int block) throws IOException {
        int size = raster.size(axis);
        if (axis == 0) {
            double[] row = new double[size];
            raster.values().get(block * size, row);
            JsonOutput.write(out, row);
            return;
        }
        out.writeStartArray();
        for (int i = 0; i < size; i++) {
            writePixels(out, raster, axis - 1, block * size + (axis == 1 ? size - 1 - i : i));
        }
        out.writeEndArray();
    }
}

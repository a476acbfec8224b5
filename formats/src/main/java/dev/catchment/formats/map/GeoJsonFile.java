package dev.catchment.formats.map;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Writes a 2-D partition as GeoJSON: one feature per target, in order and one to a line. */
final class GeoJsonFile {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private GeoJsonFile() {}

    static void write(Submission submission, Result result, Partition partition, OutputStream out) throws IOException {
        write(
                submission,
                result,
                partition,
                partition.polygons(),
                Optional.ofNullable(result.crs()).flatMap(Crs::read).orElse(null),
                out);
    }

    /**
     * Writes a partition's cells as these polygons.
     *
     * @param crs the system to name, in the member that GeoJSON had before RFC 7946 and that GDAL still reads
     */
    static void write(
            Submission submission,
            Result result,
            Partition partition,
            List<Geometry> polygons,
            @Nullable Crs crs,
            OutputStream out)
            throws IOException {
        int[] colours = Colouring.of(partition.polygons());
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            // A result does not say whether its whole units are points or regions, and locating needs to know.
            if (submission.regions() == null
                    && Dots.pointsOf(submission.problem()).isPresent()) {
                json.writeStringField("demand", "points");
            }
            if (crs != null) {
                json.writeObjectFieldStart("crs");
                json.writeStringField("type", "name");
                json.writeObjectFieldStart("properties");
                json.writeStringField("name", crs.urn());
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeArrayFieldStart("features");
            for (int cell = 0; cell < colours.length; cell++) {
                Cell figures = result.cells().get(cell);
                int colour = colours[cell];
                writeFeature(polygons.get(cell), to -> writeProperties(figures, result.totalMass(), colour, to), json);
                json.writeRaw('\n');
            }
            json.writeEndArray();
            writeUnserved(result, partition.unserved(), json);
            writeWarnings(partition.warnings(), json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** Writes the members of a feature's properties. */
    interface Properties {
        void write(JsonGenerator json) throws IOException;
    }

    static void writeFeature(Geometry area, Properties properties, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        properties.write(json);
        json.writeEndObject();
        json.writeFieldName("geometry");
        writeGeometry(area, json);
        json.writeEndObject();
    }

    /** A member of its own, so that the features stay one to a target. */
    private static void writeUnserved(Result result, Geometry ground, JsonGenerator json) throws IOException {
        Result.Unserved unserved = result.unserved();
        if (unserved != null && !ground.isEmpty()) {
            json.writeFieldName("unserved");
            writeFeature(
                    ground,
                    properties -> {
                        properties.writeNumberField("mass", unserved.mass());
                        properties.writeNumberField("amount", unserved.amount());
                    },
                    json);
        }
    }

    private static void writeWarnings(List<Warning> warnings, JsonGenerator json) throws IOException {
        if (warnings.isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("warnings");
        for (Warning warning : warnings) {
            json.writeStartObject();
            json.writeStringField("code", warning.code());
            json.writeStringField("message", warning.message());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeProperties(Cell cell, double totalMass, int colour, JsonGenerator json)
            throws IOException {
        json.writeStringField("id", cell.id());
        json.writeNumberField("targetMass", cell.targetMass());
        json.writeNumberField("mass", cell.mass());
        json.writeNumberField("amount", cell.mass() * totalMass);
        json.writeFieldName("shift");
        if (cell.shift() == null) {
            json.writeNull();
        } else {
            json.writeNumber(cell.shift());
        }
        json.writeNumberField("cost", cell.cost());
        json.writeStringField("fill", Colouring.hex(colour));
    }

    private static void writeGeometry(Geometry geometry, JsonGenerator json) throws IOException {
        if (geometry.isEmpty()) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        json.writeStringField("type", geometry.getGeometryType());
        json.writeFieldName("coordinates");
        if (geometry instanceof Polygon polygon) {
            writePolygon(polygon, json);
        } else {
            json.writeStartArray();
            for (int piece = 0; piece < geometry.getNumGeometries(); piece++) {
                writePolygon((Polygon) geometry.getGeometryN(piece), json);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static void writePolygon(Polygon polygon, JsonGenerator json) throws IOException {
        json.writeStartArray();
        for (Coordinate[] ring : Rings.of(polygon)) {
            json.writeStartArray();
            for (Coordinate point : ring) {
                json.writeArray(new double[] {point.x, point.y}, 0, 2);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }
}

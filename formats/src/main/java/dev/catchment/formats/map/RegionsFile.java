package dev.catchment.formats.map;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.in.Ids;
import dev.catchment.formats.in.Regions;
import dev.catchment.formats.json.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes a density's regions as GeoJSON in the problem's coordinates, each with its {@code id}, {@code mass} and any {@code current}. */
public final class RegionsFile {
    private RegionsFile() {}

    /**
     * Writes the file, and flushes the stream but leaves it open.
     *
     * @param current each region's present target, or an empty list
     */
    public static void write(Regions regions, Ids ids, List<String> current, OutputStream out) throws IOException {
        try (JsonGenerator json = JsonOutput.to(out)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeArrayFieldStart("features");
            for (int region = 0; region < regions.masses().length; region++) {
                double mass = regions.masses()[region];
                String id = ids.get(region);
                String present = current.isEmpty() ? null : current.get(region);
                GeoJsonFile.writeFeature(
                        regions.polygons().get(region),
                        properties -> {
                            properties.writeStringField("id", id);
                            properties.writeNumberField("mass", mass);
                            if (present != null) {
                                properties.writeStringField("current", present);
                            }
                        },
                        json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }
}

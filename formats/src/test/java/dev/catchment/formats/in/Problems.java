package dev.catchment.formats.in;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.solver.Raster;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Reads problems for tests. Their JSON is written with single quotes. */
final class Problems {
    static final String ONE_TARGET = "'targets': [{'position': [0.5, 0.5]}]";

    private Problems() {}

    static byte[] json(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }

    static Submission read(String json) {
        return ProblemReader.read(json(json), FileSource.none(), Limits.DEFAULT);
    }

    /** Reads a problem that comes with one file, named f. */
    static Submission read(String json, byte[] file) {
        return ProblemReader.read(json(json), FileSource.of(Map.of("f", file)), Limits.DEFAULT);
    }

    static Submission read(String json, String file) {
        return read(json, file.getBytes(UTF_8));
    }

    static Raster raster(byte[] file, String moreKeys) {
        return raster(read("{" + ONE_TARGET + ", 'density': {'type': 'raster', 'file': 'f'" + moreKeys + "}}", file));
    }

    static Raster raster(Submission submission) {
        return (Raster) submission.problem().density().terms().get(0).shape();
    }

    /** A raster's pixels from the top, as a file lists them. */
    static double[][] rows(Raster raster) {
        double[][] rows = new double[raster.size(1)][raster.size(0)];
        for (int row = 0; row < rows.length; row++) {
            raster.values().get((rows.length - 1 - row) * raster.size(0), rows[row]);
        }
        return rows;
    }

    static List<String> warnings(Submission submission) {
        return submission.warnings().stream().map(Warning::code).toList();
    }

    static byte[] geoTiff(String name) {
        try (InputStream in = Problems.class.getResourceAsStream("/geotiff/" + name + ".tif")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

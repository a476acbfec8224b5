package dev.catchment.formats.in;

import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.TableLayer;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.raster.RasterFile;
import dev.catchment.formats.table.PointTable;
import dev.catchment.formats.text.Archive;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.InvalidProblemException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What there is to choose from in a file.
 *
 * @param kind {@code table} if its coordinates are columns, {@code features} if they are geometry, or {@code raster}
 * @param density the type of term that suits it best
 * @param layers all of them, if there are several
 * @param sheets all of them, if there are several
 * @param columns those of the chosen layer or sheet, or else of the first; empty names if there is no header
 */
public record FileContents(
        String kind, String density, List<String> layers, List<String> sheets, List<String> columns) {

    /**
     * Looks into a file.
     *
     * @param json an object that names it as a term would, with any of the keys that say how to read one
     */
    public static FileContents read(byte[] json, FileSource files, Limits limits) {
        Reading reading = new Reading(files, limits);
        Field term = reading.json(Text.of(new InputFile("problem", "", ByteBuffer.wrap(json))))
                .allowing(FileKeys.ANY);
        InputFile file = reading.open(term.get("file"));
        FileOptions given = FileKeys.options(term, Integer.MAX_VALUE, limits);
        Map<String, List<String>> parts = new HashMap<>();
        FileOptions options = given.choosing(null, null);
        while (true) {
            try {
                return open(file, options, parts);
            } catch (InvalidProblemException refusal) {
                if (!(refusal.getCause() instanceof FileOptions.SeveralParts several)
                        || parts.putIfAbsent(several.kind(), several.names()) != null) {
                    return unreadablePart(options, parts).orElseThrow(() -> refusal);
                }
                String first = several.names().get(0);
                options = several.kind().equals("layer")
                        ? options.choosing(Objects.requireNonNullElse(given.layer(), first), options.sheet())
                        : options.choosing(options.layer(), Objects.requireNonNullElse(given.sheet(), first));
            }
        }
    }

    /** A layer or a sheet with nothing to read, such as a title page, must not hide the others. */
    private static Optional<FileContents> unreadablePart(FileOptions options, Map<String, List<String>> parts) {
        List<String> layers = parts.getOrDefault("layer", List.of());
        List<String> sheets = parts.getOrDefault("sheet", List.of());
        boolean found = (layers.isEmpty() || layers.contains(options.layer()))
                && (sheets.isEmpty() || sheets.contains(options.sheet()));
        return found && !parts.isEmpty()
                ? Optional.of(new FileContents("table", "points", layers, sheets, List.of()))
                : Optional.empty();
    }

    private static FileContents open(InputFile file, FileOptions options, Map<String, List<String>> parts) {
        List<String> layers = parts.getOrDefault("layer", List.of());
        List<String> sheets = parts.getOrDefault("sheet", List.of());
        if (!(Archive.isZip(file) && Archive.holdsFeatures(file))
                && RasterFile.isGrid(
                        Archive.open(file, options, Archive.Content.RASTER).file())) {
            return new FileContents("raster", "raster", layers, sheets, List.of());
        }
        Layer layer = layer(file, options);
        List<String> columns = layer.columns().names();
        if (layer instanceof TableLayer rows) {
            return new FileContents("table", typeOf(rows.table()), layers, sheets, columns);
        }
        List<Boolean> areas = new ArrayList<>();
        layer.forEach(List.of(), feature -> {
            if (areas.isEmpty()) {
                sample(feature, areas);
            }
        });
        return new FileContents("features", areas.contains(false) ? "points" : "regions", layers, sheets, columns);
    }

    /** A table whose coordinates have unusual names still has columns, from which the user can then pick them. */
    private static Layer layer(InputFile file, FileOptions options) {
        try {
            return Layer.open(file, options, null);
        } catch (InvalidProblemException unnamed) {
            return Layer.open(file, options.withPosition(List.of("1")), null);
        }
    }

    private static String typeOf(PointTable table) {
        boolean polygons = table.firstGeometry()
                .filter(text -> text.toUpperCase(Locale.ROOT).contains("POLYGON"))
                .isPresent();
        return polygons ? "regions" : table.hasHeader() ? "points" : "raster";
    }

    /** Notes whether a feature is an area, unless it has no geometry. */
    private static void sample(Feature feature, List<Boolean> areas) {
        try {
            if (!feature.area().isEmpty()) {
                areas.add(true);
            }
        } catch (InvalidProblemException notAnArea) {
            areas.add(false);
        }
    }
}

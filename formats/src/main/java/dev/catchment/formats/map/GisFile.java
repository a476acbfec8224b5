package dev.catchment.formats.map;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Transform;
import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/** The files that place a 2-D partition in a GIS or on a web map. */
public enum GisFile {
    /** The layers {@code cells} and {@code targets}, in the problem's coordinate system. */
    GEOPACKAGE("partition.gpkg", "application/geopackage+sqlite3"),
    /** The cells in longitude and latitude, as RFC 7946 asks. */
    WGS84("partition.wgs84.geojson", "application/geo+json"),
    /** The number of the cell at each pixel of the density's raster. */
    LABELS("labels.tif", "image/tiff");

    private final String fileName;
    private final String mediaType;

    GisFile(String fileName, String mediaType) {
        this.fileName = fileName;
        this.mediaType = mediaType;
    }

    public String fileName() {
        return fileName;
    }

    /** The file's type in HTTP. */
    public String mediaType() {
        return mediaType;
    }

    /** A sentence that says why a result has no such file, or nothing if it has one. */
    public Optional<String> whyNot(Submission submission, Result result) {
        if (this == LABELS) {
            return LabelRaster.grid(submission).isPresent()
                    ? Optional.empty()
                    : Optional.of(fileName + " is for a density that is a 2-D raster.");
        }
        Optional<String> undrawn = PartitionFile.GEOJSON
                .whyNot(result)
                .map(why -> why.replace(PartitionFile.GEOJSON.fileName(), fileName));
        if (undrawn.isPresent() || this == GEOPACKAGE) {
            return undrawn;
        }
        return system(result)
                .map(Crs::whyUnusable)
                .orElse(Optional.of("the problem's is not known; give its \"crs\""))
                .map(why -> fileName + " needs a coordinate system, and " + why + ".");
    }

    /** What a reader of {@link #WGS84} should know, if its datum was shifted only approximately. */
    public static Optional<Warning> approximation(Result result) {
        return system(result)
                .filter(crs -> crs.whyUnusable().isEmpty())
                .flatMap(crs -> Transform.between(crs, Crs.WGS84).approximation(WGS84.fileName));
    }

    private static Optional<Crs> system(Result result) {
        return Crs.of(result.crs(), result.cost());
    }

    /**
     * Writes the file, and flushes the stream but leaves it open.
     *
     * @param partition asked only if the file holds polygons
     * @throws IllegalArgumentException if the file does not apply to the result
     */
    public void write(Submission submission, Result result, Supplier<Partition> partition, OutputStream out)
            throws IOException {
        whyNot(submission, result).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        switch (this) {
            case GEOPACKAGE ->
                GeoPackageFile.write(result, partition.get(), submission.attributes(), system(result), out);
            case WGS84 -> {
                Partition drawn = partition.get();
                List<Geometry> polygons =
                        new Wgs84Cells(system(result).orElseThrow(), result.domain()).of(drawn.withUnserved());
                GeoJsonFile.write(
                        submission,
                        result,
                        drawn.leaving(polygons.get(polygons.size() - 1))
                                .with(Stream.concat(drawn.warnings().stream(), approximation(result).stream())
                                        .toList()),
                        polygons,
                        null,
                        out);
            }
            case LABELS -> LabelRaster.write(LabelRaster.grid(submission).orElseThrow(), result, system(result), out);
        }
        out.flush();
    }
}

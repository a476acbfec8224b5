package dev.catchment.formats.map;

import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The files that show a partition. */
public enum PartitionFile {
    /** One feature per target. */
    GEOJSON("application/geo+json", 2),
    /** The cells over the density, as a drawing. */
    SVG("image/svg+xml", 2),
    /** The same as pixels. */
    PNG("image/png", 2),
    /** One object per target, in Wavefront's format. */
    OBJ("model/obj", 3);

    private final String mediaType;
    private final int dimension;

    PartitionFile(String mediaType, int dimension) {
        this.mediaType = mediaType;
        this.dimension = dimension;
    }

    /** The files that can be written for a result. */
    public static List<PartitionFile> applicableTo(Result result) {
        return Arrays.stream(values())
                .filter(file -> file.whyNot(result).isEmpty())
                .toList();
    }

    /** The file's name, such as {@code partition.svg}. */
    public String fileName() {
        return "partition." + name().toLowerCase(Locale.ROOT);
    }

    /** The file's type in HTTP. */
    public String mediaType() {
        return mediaType;
    }

    /** A sentence that says why a result has no such file, or nothing if it has one. */
    public Optional<String> whyNot(Result result) {
        int actual = result.domain().dimension();
        if (actual != dimension) {
            return Optional.of(
                    "%s is for %s-D results, and this one is %s-D.".formatted(fileName(), dimension, actual));
        }
        int cells = result.cells().size();
        int most = dimension == 2 ? Partition.MOST_POLYGONS : Partition.MOST_MESHES;
        if (cells > most) {
            return Optional.of(String.format(
                    Locale.ROOT, "%s is for up to %,d cells, and this result has %,d.", fileName(), most, cells));
        }
        return Optional.empty();
    }

    /**
     * Writes the file, and flushes the stream but leaves it open.
     *
     * @throws IllegalArgumentException if the file does not apply to the result
     */
    public void write(Submission submission, Result result, Partition partition, OutputStream out) throws IOException {
        whyNot(result).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        switch (this) {
            case GEOJSON -> GeoJsonFile.write(submission, result, partition, out);
            case SVG -> new Picture(submission, result, partition).writeSvg(out);
            case PNG -> new Picture(submission, result, partition).writePng(out);
            case OBJ -> ObjFile.write(result, partition, out);
        }
        out.flush();
    }
}

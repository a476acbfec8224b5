package dev.catchment.formats.map;

import dev.catchment.formats.in.Outline;
import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/**
 * The geometry of a result's cells, in the result's order: polygons in 2-D, meshes in 3-D, and none otherwise.
 *
 * <p>The polygons are valid and form a coverage: neighbours have the same vertices along their common border. Each
 * holds its cell's mass to within 1%, or there is a warning.
 */
public final class Partition {
    /** Beyond this many cells, polygons would take gigabytes to build and be smaller than a pixel. */
    static final int MOST_POLYGONS = 250_000;
    /** Beyond this many cells, the meshes would fill hundreds of megabytes. */
    static final int MOST_MESHES = 10_000;

    private final List<Geometry> polygons;
    private final List<Mesh> meshes;
    private final List<Warning> warnings;

    private Partition(List<Geometry> polygons, List<Mesh> meshes, List<Warning> warnings) {
        this.polygons = List.copyOf(polygons);
        this.meshes = List.copyOf(meshes);
        this.warnings = List.copyOf(warnings);
    }

    static Partition flat(List<Geometry> polygons, List<Warning> warnings) {
        return new Partition(polygons, List.of(), warnings);
    }

    /**
     * The geometry of a problem's result, which is empty if no {@link PartitionFile} applies to it.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public static Partition of(Submission submission, Result result) {
        return PartitionFile.GEOJSON.whyNot(result).isEmpty()
                ? new Drawing(result, submission.outline()).weighed(submission.problem())
                : of(result, submission.outline());
    }

    /**
     * The same from the shifts alone. With no density, the cells' masses are not checked.
     *
     * @param outline the area to clip 2-D cells to, or null for the whole domain
     */
    public static Partition of(Result result, @Nullable Outline outline) {
        if (PartitionFile.GEOJSON.whyNot(result).isEmpty()) {
            return new Drawing(result, outline).unweighed();
        }
        boolean solid = PartitionFile.OBJ.whyNot(result).isEmpty();
        return new Partition(List.of(), solid ? Solids.of(result) : List.of(), List.of());
    }

    /** The partition whose {@link #wkb} and {@link #meshes} these are. */
    public static Partition from(List<byte[]> wkb, List<Mesh> meshes) {
        WKBReader reader = new WKBReader(Faces.GEOMETRY);
        List<Geometry> polygons = new ArrayList<>();
        for (byte[] bytes : wkb) {
            try {
                polygons.add(bytes.length == 0 ? Faces.GEOMETRY.createPolygon() : reader.read(bytes));
            } catch (ParseException e) {
                throw new IllegalArgumentException("cell " + (polygons.size() + 1) + " is not well-known binary", e);
            }
        }
        return new Partition(polygons, meshes, List.of());
    }

    /** The same geometry with these {@link #warnings}. */
    public Partition with(List<Warning> known) {
        return new Partition(polygons, meshes, known);
    }

    /** Where the geometry says something other than the result does. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** In 2-D, each cell's polygon or multipolygon as well-known binary, with no bytes for an empty cell. */
    public List<byte[]> wkb() {
        WKBWriter writer = new WKBWriter();
        return polygons.stream()
                .map(polygon -> polygon.isEmpty() ? new byte[0] : writer.write(polygon))
                .toList();
    }

    /** In 3-D, each cell's surface, with no triangles for an empty cell. */
    public List<Mesh> meshes() {
        return meshes;
    }

    /** In 2-D, each cell's polygon or multipolygon. Leave them unchanged. */
    public List<Geometry> polygons() {
        return polygons;
    }

    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while building the partition");
        }
    }
}

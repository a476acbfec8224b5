package dev.catchment.formats.map;

import dev.catchment.formats.in.Outline;
import dev.catchment.formats.in.RegionUnions;
import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Points;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/**
 * The geometry of a result's cells, in the result's order: polygons in 2-D, meshes in 3-D, and none otherwise.
 *
 * <p>The polygons are valid and form a coverage: neighbours have the same vertices along their common border. Each
 * holds its cell's mass to within 1%, or over points the points that go to it, or else there is a warning.
 */
public final class Partition {
    /** Beyond this many cells, polygons would take gigabytes to build and be smaller than a pixel. */
    static final int MOST_POLYGONS = 250_000;
    /** Beyond this many cells, the meshes would fill hundreds of megabytes. */
    static final int MOST_MESHES = 10_000;

    private final List<Geometry> polygons;
    private final Geometry unserved;
    private final List<Mesh> meshes;
    private final List<Warning> warnings;

    private Partition(List<Geometry> polygons, Geometry unserved, List<Mesh> meshes, List<Warning> warnings) {
        this.polygons = List.copyOf(polygons);
        this.unserved = unserved;
        this.meshes = List.copyOf(meshes);
        this.warnings = List.copyOf(warnings);
    }

    /** The partition into these areas, of which the last is unserved. */
    static Partition flat(List<Geometry> areas, List<Warning> warnings) {
        int cells = areas.size() - 1;
        return new Partition(areas.subList(0, cells), areas.get(cells), List.of(), warnings);
    }

    /**
     * The geometry of a problem's result, which is empty if no {@link PartitionFile} applies to it.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public static Partition of(Submission submission, Result result) {
        if (PartitionFile.GEOJSON.whyNot(result).isPresent()) {
            return of(result, null);
        }
        Points points = Dots.pointsOf(submission.problem()).orElse(null);
        if (points == null) {
            return new Drawing(result, submission.outline()).weighed(submission.problem());
        }
        return RegionUnions.of(submission, result)
                .map(whole ->
                        flat(whole.areas().stream().map(Rings::anticlockwise).toList(), List.of()))
                .orElseGet(() -> new Drawing(result, submission.outline()).patched(points));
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
        return new Partition(
                List.of(), Faces.GEOMETRY.createPolygon(), solid ? Solids.of(result) : List.of(), List.of());
    }

    /** The partition whose {@link #wkb} and {@link #meshes} these are. */
    public static Partition from(List<byte[]> wkb, List<Mesh> meshes) {
        return new Partition(
                wkb.stream().map(Partition::read).toList(), Faces.GEOMETRY.createPolygon(), meshes, List.of());
    }

    private static Geometry read(byte[] wkb) {
        try {
            return wkb.length == 0 ? Faces.GEOMETRY.createPolygon() : new WKBReader(Faces.GEOMETRY).read(wkb);
        } catch (ParseException e) {
            throw new IllegalArgumentException("a cell is not well-known binary", e);
        }
    }

    private static byte[] write(Geometry area) {
        return area.isEmpty() ? new byte[0] : new WKBWriter().write(area);
    }

    /** The same cells, with the ground whose {@link #unservedWkb} this is. */
    public Partition leaving(byte[] unservedWkb) {
        return leaving(read(unservedWkb));
    }

    Partition leaving(Geometry ground) {
        return new Partition(polygons, ground, meshes, warnings);
    }

    /** The same geometry with these {@link #warnings}. */
    public Partition with(List<Warning> known) {
        return new Partition(polygons, unserved, meshes, known);
    }

    /** Where the geometry says something other than the result does. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** In 2-D, each cell's polygon or multipolygon as well-known binary, with no bytes for an empty cell. */
    public List<byte[]> wkb() {
        return polygons.stream().map(Partition::write).toList();
    }

    /** In 2-D, the ground that no target serves, in the same form. */
    public byte[] unservedWkb() {
        return write(unserved);
    }

    /** In 3-D, each cell's surface, with no triangles for an empty cell. */
    public List<Mesh> meshes() {
        return meshes;
    }

    /** In 2-D, each cell's polygon or multipolygon. Leave them unchanged. */
    public List<Geometry> polygons() {
        return polygons;
    }

    Geometry unserved() {
        return unserved;
    }

    /** The polygons, and last the unserved ground. */
    List<Geometry> withUnserved() {
        return Stream.concat(polygons.stream(), Stream.of(unserved)).toList();
    }

    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while building the partition");
        }
    }
}

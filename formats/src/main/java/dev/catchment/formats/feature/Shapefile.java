package dev.catchment.formats.feature;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** A Shapefile, by Esri's technical description of 1998: shapes in the .shp, and their columns in the .dbf beside it. */
final class Shapefile implements Layer {
    private static final int HEADER = 100;
    private static final int RECORD_HEADER = 8;
    private static final int POINT = 1;
    private static final int LINE = 3;
    private static final int POLYGON = 5;
    private static final int MULTIPOINT = 8;

    /** Types with z are 10 more than the plain ones, and those with a measure 20 more. */
    private static final int WITH_Z = 10;

    /** Where the counts start in a record of several points: after its type and its box. */
    private static final int COUNTS = 36;

    private final InputFile file;
    private final Dbase table;

    Shapefile(InputFile file, FileOptions options) {
        this.file = file;
        if (file.extension().equals("shx")) {
            throw file.fault("is only the index of a Shapefile; name the .shp beside it");
        }
        table = new Dbase(
                file.beside(".dbf")
                        .orElseThrow(
                                () -> file.fault(
                                        "has no .dbf beside it, which holds its columns; keep a Shapefile's .shp, .dbf, .prj and .cpg together, or give them as one zip")),
                options.encoding());
    }

    static boolean recognises(InputFile file) {
        return file.startsWith("\0\0\47\n");
    }

    @Override
    public InputFile file() {
        return file;
    }

    @Override
    public Columns columns() {
        return table.columns();
    }

    @Override
    public Optional<Crs> crs() {
        return Crs.beside(file);
    }

    @Override
    public boolean isText(int column) {
        return table.isText(column);
    }

    @Override
    public @Nullable Charset guessedEncoding() {
        return table.guessedEncoding();
    }

    @Override
    public void forEach(List<Integer> numeric, Consumer<Feature> action) {
        ByteBuffer bytes = file.bytes();
        long end = file.size() < HEADER ? Long.MAX_VALUE : 2 * Integer.toUnsignedLong(bytes.getInt(24));
        if (end > file.size()) {
            throw file.damaged("Shapefile", "it ends early");
        }
        int count = 0;
        for (int at = HEADER; at + RECORD_HEADER <= end; count++) {
            long length = 2 * Integer.toUnsignedLong(bytes.getInt(at + Integer.BYTES));
            if (length > end - at - RECORD_HEADER) {
                throw file.damaged("Shapefile", "record " + (count + 1) + " ends early");
            }
            if (count < table.size() && !table.isDeleted(count)) {
                Geometry shape =
                        shape(bytes.slice(at + RECORD_HEADER, (int) length).order(ByteOrder.LITTLE_ENDIAN), count + 1);
                action.accept(new StoredFeature(this, "record", count + 1L, table.row(count), shape));
            }
            at += RECORD_HEADER + (int) length;
        }
        if (count != table.size()) {
            throw file.fault("has " + Words.count(count) + " shapes, but its .dbf has " + Words.count(table.size())
                    + " rows; export the two together again");
        }
    }

    private @Nullable Geometry shape(ByteBuffer record, int number) {
        try {
            int type = record.getInt(0);
            boolean hasZ = type / WITH_Z == 1;
            return switch (type < 3 * WITH_Z ? type % WITH_Z : -1) {
                case 0 -> null;
                case POINT ->
                    Polygons.FACTORY.createPoint(new Coordinate(
                            record.getDouble(4), record.getDouble(12), hasZ ? record.getDouble(20) : Double.NaN));
                case MULTIPOINT ->
                    Polygons.FACTORY.createMultiPointFromCoords(points(record, COUNTS + 4, 0, record.getInt(COUNTS)));
                case LINE -> Polygons.FACTORY.createLineString(parts(record).get(0));
                case POLYGON -> polygons(parts(record));
                default -> throw new IllegalArgumentException();
            };
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw file.damaged("Shapefile", "record " + number + " is no point or polygon");
        }
    }

    private static List<Coordinate[]> parts(ByteBuffer record) {
        int parts = Objects.checkIndex(record.getInt(COUNTS), record.limit() / Integer.BYTES);
        int starts = COUNTS + 2 * Integer.BYTES;
        return IntStream.range(0, parts)
                .mapToObj(part -> points(
                        record,
                        starts + parts * Integer.BYTES,
                        record.getInt(starts + part * Integer.BYTES),
                        record.getInt(part + 1 < parts ? starts + (part + 1) * Integer.BYTES : COUNTS + Integer.BYTES)))
                .toList();
    }

    private static Coordinate[] points(ByteBuffer record, int start, int from, int to) {
        Objects.checkFromToIndex(from, to, (record.limit() - start) / (2 * Double.BYTES));
        return IntStream.range(from, to)
                .map(i -> start + 2 * Double.BYTES * i)
                .mapToObj(at -> new Coordinate(record.getDouble(at), record.getDouble(at + Double.BYTES)))
                .toArray(Coordinate[]::new);
    }

    /** Shells run clockwise. A ring that runs the other way is a hole in the smallest shell round it, if there is one. */
    private static Geometry polygons(List<Coordinate[]> parts) {
        List<Shell> shells = new ArrayList<>();
        List<Coordinate[]> holes = new ArrayList<>();
        for (Coordinate[] part : parts) {
            CoordinateList closed = new CoordinateList(part);
            closed.closeRing();
            Coordinate[] ring = closed.toCoordinateArray();
            if (ring.length > 3 && Area.ofRingSigned(ring) >= 0) {
                shells.add(new Shell(ring));
            } else if (ring.length > 3) {
                holes.add(ring);
            }
        }
        holes.sort(Comparator.comparingDouble(Area::ofRingSigned));
        List<Shell> strays = new ArrayList<>();
        for (Coordinate[] hole : holes) {
            Shell inner = new Shell(hole);
            Stream.concat(shells.stream(), strays.stream())
                    .filter(shell -> shell.surrounds(inner))
                    .min(Comparator.comparingDouble(Shell::area))
                    .ifPresentOrElse(shell -> shell.rings().add(hole), () -> strays.add(inner));
        }
        return Polygons.collect(Stream.concat(shells.stream(), strays.stream())
                .map(shell -> Polygons.of(shell.rings()))
                .toList());
    }

    private record Shell(List<Coordinate[]> rings, Envelope extent, double area) {
        Shell(Coordinate[] ring) {
            this(new ArrayList<>(List.<Coordinate[]>of(ring)), CoordinateArrays.envelope(ring), Area.ofRing(ring));
        }

        /** A hole may touch its shell, so the first corner that is not on it decides. */
        boolean surrounds(Shell other) {
            return extent.covers(other.extent)
                    && Arrays.stream(other.rings.get(0))
                                    .mapToInt(corner -> PointLocation.locateInRing(corner, rings.get(0)))
                                    .filter(location -> location != Location.BOUNDARY)
                                    .findFirst()
                                    .orElse(Location.INTERIOR)
                            == Location.INTERIOR;
        }
    }
}

package dev.catchment.formats.feature;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;

/** One table of features in a GeoPackage, by the OGC's encoding standard. */
record GeoPackage(
        InputFile file,
        String table,
        String geometryColumn,
        Columns columns,
        Set<String> textColumns,
        Optional<Crs> crs)
        implements Layer {
    /** The bytes of the envelope that may precede a geometry, by its code in the header's flags. */
    private static final int[] ENVELOPES = {0, 32, 48, 48, 64};

    private static final int GEOMETRY_HEADER = 8;

    /** A view can compute for ever. A query may take this many of SQLite's steps for each byte of the file. */
    private static final int STEPS_PER_BYTE = 50;

    private static final int STEPS_PER_CALL = 10_000;

    static boolean recognises(InputFile file) {
        return file.startsWith("SQLite format 3");
    }

    static GeoPackage open(InputFile file, FileOptions options) {
        options.withoutLayer().forPlain(file);
        try (SQLiteConnection database = connect(file)) {
            Map<String, List<String>> layers = new LinkedHashMap<>();
            if (!query(database, "SELECT name FROM sqlite_master WHERE name = 'gpkg_geometry_columns'")
                    .isEmpty()) {
                query(database, """
                    SELECT table_name, column_name, organization, organization_coordsys_id, definition
                    FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) ORDER BY table_name""").forEach(row -> layers.put(row.get(0), row));
            }
            if (layers.isEmpty()) {
                throw file.fault(
                        "is a database with no layer of features; if it holds a raster, convert that to GeoTIFF with gdal_translate");
            }
            String table = FileOptions.choose(file, "layer", options.layer(), List.copyOf(layers.keySet()));
            List<String> layer = Objects.requireNonNull(layers.get(table));
            List<String> names = new ArrayList<>();
            Set<String> textColumns = new HashSet<>();
            for (List<String> column : query(database, "PRAGMA table_info(" + Sqlite.quote(table) + ")")) {
                String name = column.get(1);
                boolean rowNumber =
                        name.equalsIgnoreCase("fid") && column.get(5).equals("1");
                if (!name.equalsIgnoreCase(layer.get(1))
                        && !rowNumber
                        && !column.get(2).startsWith("BLOB")) {
                    names.add(name);
                }
                if (column.get(2).toUpperCase(Locale.ROOT).startsWith("TEXT")) {
                    textColumns.add(name);
                }
            }
            return new GeoPackage(
                    file,
                    table,
                    layer.get(1),
                    new Columns(file, names),
                    textColumns,
                    system(layer.get(2), layer.get(3), layer.get(4)));
        } catch (SQLException e) {
            throw file.damaged("GeoPackage", String.valueOf(e.getMessage()));
        }
    }

    private static Optional<Crs> system(String organization, String code, String definition) {
        Optional<Crs> coded =
                organization.matches("(?i)EPSG|ESRI") ? Crs.read(organization + ":" + code) : Optional.empty();
        boolean spelt = definition.contains("[") && !code.matches("0|-1");
        return spelt && coded.filter(crs -> crs.whyUnusable().isEmpty()).isEmpty() ? Crs.read(definition) : coded;
    }

    private static SQLiteConnection connect(InputFile file) throws SQLException {
        byte[] bytes = file.toArray();
        if (bytes.length > 19) {
            // These bytes ask for a write-ahead log, which a database in memory cannot have.
            bytes[18] = bytes[19] = 1;
        }
        SQLiteConnection database = Sqlite.open();
        database.deserialize("main", bytes);
        database.setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, Math.max(bytes.length, 1 << 16));
        ProgressHandler.setHandler(database, STEPS_PER_CALL, new ProgressHandler() {
            private long stepsLeft = (long) STEPS_PER_BYTE * file.size();

            @Override
            protected int progress() {
                stepsLeft -= STEPS_PER_CALL;
                return stepsLeft < 0 ? 1 : 0;
            }
        });
        return database;
    }

    private static List<List<String>> query(SQLiteConnection database, String sql) throws SQLException {
        List<List<String>> found = new ArrayList<>();
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                found.add(values(rows, rows.getMetaData().getColumnCount()));
            }
        }
        return found;
    }

    private static List<String> values(ResultSet row, int count) throws SQLException {
        List<String> values = new ArrayList<>(count);
        for (int column = 1; column <= count; column++) {
            Object value = row.getObject(column);
            values.add(
                    value instanceof Double number
                            ? DecimalMark.spell(number)
                            : value == null || value instanceof byte[] ? "" : value.toString());
        }
        return values;
    }

    @Override
    public boolean isText(int column) {
        return textColumns.contains(columns.names().get(column));
    }

    @Override
    public void forEach(List<Integer> numeric, Consumer<Feature> action) {
        int count = columns.names().size();
        String sql = Stream.concat(columns.names().stream(), Stream.of(geometryColumn))
                .map(name -> "t." + Sqlite.quote(name))
                .collect(Collectors.joining(", ", "SELECT ", " FROM " + Sqlite.quote(table) + " AS t"));
        String kind = "layer " + Words.quote(table) + ", feature";
        try (SQLiteConnection database = connect(file);
                Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            for (long number = 1; rows.next(); number++) {
                List<String> values = values(rows, count);
                values.replaceAll(String::strip);
                action.accept(new StoredFeature(
                        this, kind, number, values, geometry(rows.getBytes(count + 1), kind, number)));
            }
        } catch (SQLException e) {
            throw file.damaged("GeoPackage", String.valueOf(e.getMessage()));
        }
    }

    private @Nullable Geometry geometry(byte @Nullable [] blob, String kind, long number) {
        try {
            return blob == null
                    ? null
                    : new WKBReader(Polygons.FACTORY)
                            .read(Arrays.copyOfRange(
                                    blob, GEOMETRY_HEADER + ENVELOPES[(blob[3] >> 1) & 7], blob.length));
        } catch (ParseException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | ClassCastException
                | StackOverflowError e) {
            throw file.fault(
                    kind + " " + number,
                    "its geometry is curved or damaged; convert the file with: ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg in.gpkg");
        }
    }
}

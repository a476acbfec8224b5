package dev.catchment.formats.feature;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.table.CoordinateText;
import dev.catchment.formats.table.Numbers;
import dev.catchment.formats.table.PairColumn;
import dev.catchment.formats.table.PointTable;
import dev.catchment.formats.table.Row;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Warning;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The rows of a table as features. */
public final class TableLayer implements Layer {
    private static final Pattern TOTALS = Pattern.compile("(?i)(grand )?(totals?|sum):?");

    private final PointTable table;
    private final FileOptions options;
    private final @Nullable PairColumn pairs;
    private final boolean geometries;
    private @Nullable DecimalMark mark;
    private boolean angles;
    private @Nullable String doubtful;

    TableLayer(PointTable table, FileOptions options) {
        this.table = table;
        this.options = options;
        pairs = table.pairs().orElse(null);
        geometries = table.firstGeometry().isPresent();
    }

    public PointTable table() {
        return table;
    }

    /** The decimal mark of the numbers that were last read. */
    public DecimalMark decimalMark() {
        return Objects.requireNonNullElse(mark, DecimalMark.POINT);
    }

    @Override
    public InputFile file() {
        return table.file();
    }

    @Override
    public Columns columns() {
        return table.columns();
    }

    @Override
    public void forEach(List<Integer> numeric, Consumer<Feature> action) {
        Stream<Integer> coordinates = geometries || pairs != null ? Stream.empty() : table.position().stream();
        Numbers numbers = new Numbers(
                table, Stream.concat(coordinates, numeric.stream()).distinct().toList(), options.decimal());
        mark = numbers.mark();
        table.forEach(row -> action.accept(new RowFeature(row, numbers)));
    }

    /** Whether a feature of this layer has a field such as "Total". */
    static boolean mentionsTotals(Feature feature) {
        return feature instanceof RowFeature it && it.row.fields().stream().anyMatch(TOTALS.asMatchPredicate());
    }

    @Override
    public Optional<Crs> crs() {
        return table.firstGeometry()
                .flatMap(CoordinateText::srid)
                .flatMap(Crs::read)
                .or(() -> Crs.beside(file()));
    }

    @Override
    public boolean holdsAreas() {
        return table.firstGeometry()
                .flatMap(CoordinateText::geometry)
                .filter(geometry -> geometry.getDimension() == 2)
                .isPresent();
    }

    @Override
    public boolean impliesDegrees() {
        return pairs != null
                ? pairs.isInDegrees()
                : angles
                        || (table.position().size() > 1
                                && table.position().stream().allMatch(columns()::isAngle));
    }

    @Override
    public @Nullable Charset guessedEncoding() {
        return table.table().guessedEncoding();
    }

    @Override
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(table.warnings());
        Optional.ofNullable(pairs).flatMap(PairColumn::doubt).ifPresent(warnings::add);
        if (doubtful != null) {
            warnings.add(new Warning(
                    "decimal-mark-guessed",
                    "In " + file().name() + ", the point in masses such as " + Words.quote(doubtful)
                            + " was read as a decimal point. If it groups thousands, use --decimal , or \"decimal\"."));
        }
        return warnings;
    }

    private final class RowFeature implements Feature {
        private final Row row;
        private final Numbers numbers;

        RowFeature(Row row, Numbers numbers) {
            this.row = row;
            this.numbers = numbers;
        }

        @Override
        public String text(int column) {
            return row.get(column);
        }

        @Override
        public double number(int column) {
            if (numbers.mark() == null
                    && table.table().separator() == ';'
                    && DecimalMark.isAmbiguous(row.get(column))) {
                doubtful = row.get(column);
            }
            return numbers.get(row, column);
        }

        @Override
        public double[] position(@Nullable Integer dimension) {
            if (pairs != null) {
                return pairs.position(row);
            } else if (geometries) {
                return StoredFeature.pointOf(geometry(), dimension, this::fault);
            }
            List<Integer> columns = table.position();
            double[] position = new double[columns.size()];
            Arrays.setAll(position, axis -> numbers.coordinate(row, columns.get(axis), axis));
            String first = row.get(columns.get(0));
            angles = angles
                    || (!first.isEmpty()
                            && !Character.isDigit(first.charAt(first.length() - 1))
                            && numbers.isAngle(row, columns.get(0)));
            return position;
        }

        @Override
        public Geometry area() {
            if (!geometries) {
                throw file().fault(
                                "is a table with no column of polygons in well-known text; give a Shapefile, a GeoPackage,"
                                        + " GeoJSON or KML, or use \"type\": \"raster\" for a grid, or \"points\"");
            }
            return StoredFeature.areaOf(geometry(), this::fault);
        }

        private @Nullable Geometry geometry() {
            String text = row.get(table.position().get(0));
            return text.isEmpty()
                    ? null
                    : CoordinateText.geometry(text)
                            .orElseThrow(() -> fault(
                                    Words.quote(text) + " is not well-known text; write it as POINT (13.45 48.26)"));
        }

        private InvalidProblemException fault(String reason) {
            return file().fault(place(GEOMETRY), reason);
        }

        @Override
        public String place(int column) {
            return column == WHOLE
                    ? table.table().place(row.line())
                    : table.place(
                            row.line(), column == GEOMETRY ? table.position().get(0) : column);
        }
    }
}

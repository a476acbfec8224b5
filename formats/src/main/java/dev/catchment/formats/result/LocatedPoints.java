package dev.catchment.formats.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.Points;
import dev.catchment.formats.feature.TableLayer;
import dev.catchment.formats.table.PointTable;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Locator;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's file of points, with each point's cell. Every row is read before any is written. */
public final class LocatedPoints {
    private final Layer layer;
    private final List<Cell> cells;
    private final int dimension;
    private final long outside;
    private final List<Warning> warnings;

    private LocatedPoints(Layer layer, Points points, Result result, List<Warning> warnings) {
        this.layer = layer;
        this.warnings = warnings;
        dimension = points.dimension();
        Locator locator = result.locator();
        cells = IntStream.range(0, points.size())
                .parallel()
                .mapToObj(point -> locator.locate(points.get(point)))
                .toList();
        outside = IntStream.range(0, points.size())
                .filter(point -> isOutside(points.get(point), result.domain()))
                .count();
    }

    /**
     * Locates the points of a file, which are first brought into the result's coordinate system.
     *
     * @param crs the user's word for the points' own system
     */
    public static LocatedPoints of(Result result, InputFile file, FileOptions options, @Nullable Crs crs) {
        int dimension = result.domain().dimension();
        Layer layer = Layer.open(file, options, dimension);
        Points points = Points.read(layer, options, dimension, List.of(), feature -> {});
        if (points.size() > 0 && points.dimension() != dimension) {
            throw layer.file()
                    .fault("gives " + points.dimension() + " coordinates, but the result has " + dimension
                            + "; name that many with --position-columns");
        }
        List<Warning> warnings = new ArrayList<>(layer.warnings());
        Crs system = Crs.of(result.crs(), result.cost()).orElse(null);
        points.system(crs, warnings::add).into(system, warnings::add).ifPresent(points::transform);
        if (system != null && system.isGeographic() && dimension > 1) {
            points.wrapInto(result.domain());
        }
        Charset guess = layer.guessedEncoding();
        if (guess != null) {
            warnings.add(new Warning(
                    "encoding-guessed",
                    layer.file().name() + " is not UTF-8, and was read as " + guess.name()
                            + ". If its text comes out wrongly, name its code page with --encoding."));
        }
        return new LocatedPoints(layer, points, result, warnings);
    }

    private static boolean isOutside(Point point, Box box) {
        return IntStream.range(0, box.dimension())
                .anyMatch(axis -> point.get(axis) < box.min().get(axis)
                        || point.get(axis) > box.max().get(axis));
    }

    public int size() {
        return cells.size();
    }

    /** How many points lie outside the result's domain. They have cells all the same. */
    public long outside() {
        return outside;
    }

    /** What was guessed or approximated in reading the file. */
    public List<Warning> warnings() {
        return warnings;
    }

    /**
     * Writes CSV with one more column. Delimited text keeps its rows and its separator; features give their columns and
     * their coordinates. The stream is left open.
     */
    public void write(OutputStream stream) throws IOException {
        char separator = layer instanceof TableLayer rows ? rows.table().table().separator() : ',';
        CsvWriter out = CsvWriter.builder()
                .fieldSeparator(separator == ' ' ? ',' : separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(stream);
        Iterator<Cell> cell = cells.iterator();
        Consumer<Stream<String>> row = fields -> out.writeRecord(
                Stream.concat(fields, Stream.of(CellsCsv.asText(cell.next().id())))
                        .toList());
        try {
            if (layer instanceof TableLayer rows) {
                writeTable(rows.table(), out, row);
            } else {
                List<String> names = layer.columns().names();
                out.writeRecord(Stream.concat(
                                names.stream().map(CellsCsv::asText),
                                Stream.concat(Stream.of("x", "y", "z", "w").limit(dimension), Stream.of("cell"))
                                        .map(this::unused))
                        .toList());
                layer.forEach(
                        List.of(),
                        feature -> row.accept(Stream.concat(
                                IntStream.range(0, names.size())
                                        .mapToObj(feature::text)
                                        .map(CellsCsv::asText),
                                coordinates(feature))));
            }
            out.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private Stream<String> coordinates(Feature feature) {
        return Arrays.stream(feature.position(dimension)).mapToObj(DecimalMark::spell);
    }

    /** A workbook's text would become a formula on the way into CSV. Text that was CSV already stays as it was. */
    private void writeTable(PointTable table, CsvWriter out, Consumer<Stream<String>> row) {
        Function<List<String>, Stream<String>> padded = fields -> IntStream.range(0, table.width())
                .mapToObj(column -> column >= fields.size()
                        ? ""
                        : table.table().isText() ? fields.get(column) : CellsCsv.asText(fields.get(column)));
        if (table.hasHeader()) {
            out.writeRecord(Stream.concat(padded.apply(table.columns().names()), Stream.of(unused("cell")))
                    .toList());
        }
        table.forEach(data -> row.accept(padded.apply(data.raw())));
    }

    private String unused(String wanted) {
        String name = wanted;
        for (int n = 2; layer.columns().names().contains(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }
}

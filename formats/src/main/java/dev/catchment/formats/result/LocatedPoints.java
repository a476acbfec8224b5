package dev.catchment.formats.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.PointTable;
import dev.catchment.formats.text.Table;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Locator;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A user's table of points, with each point's cell. Every row is read before any is written. */
public final class LocatedPoints {
    private final PointTable table;
    private final List<Cell> cells;
    private final long outside;

    private LocatedPoints(PointTable table, List<Cell> cells, long outside) {
        this.table = table;
        this.cells = cells;
        this.outside = outside;
    }

    /**
     * Locates the points of a table.
     *
     * @param columns the coordinates' columns if the user chose them, or else empty
     * @param decimal the decimal mark if the user chose it
     */
    public static LocatedPoints of(Result result, Text text, List<String> columns, @Nullable DecimalMark decimal) {
        if (text.looksLikeJson()) {
            throw text.file()
                    .fault(
                            "is JSON, not a table; convert it with: ogr2ogr -lco GEOMETRY=AS_XY points.csv points.geojson");
        }
        Box domain = result.domain();
        PointTable table = new PointTable(Table.of(text), columns, domain.dimension());
        if (table.position().size() != domain.dimension()) {
            throw text.file()
                    .fault("gives " + table.position().size() + " coordinates, but the result has " + domain.dimension()
                            + "; name that many with --position-columns");
        }
        PointTable.Numbers numbers = table.numbers(table.position(), decimal);
        List<Point> points = new ArrayList<>();
        table.forEach(row -> points.add(numbers.position(row)));
        Locator locator = result.locator();
        return new LocatedPoints(
                table,
                points.parallelStream().map(locator::locate).toList(),
                points.stream().filter(point -> isOutside(point, domain)).count());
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

    /** Writes the user's rows as they were, with their separator, and one more column. The stream is left open. */
    public void write(OutputStream stream) throws IOException {
        char separator = table.table().separator();
        CsvWriter out = CsvWriter.builder()
                .fieldSeparator(separator == ' ' ? ',' : separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(stream);
        try {
            if (table.hasHeader()) {
                out.writeRecord(extended(table.columns().names(), unusedName()));
            }
            Iterator<Cell> cell = cells.iterator();
            table.forEach(row -> out.writeRecord(
                    extended(row.raw(), CellsCsv.asText(cell.next().id()))));
            out.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private List<String> extended(List<String> fields, String last) {
        List<String> row = new ArrayList<>(table.width() + 1);
        for (int column = 0; column < table.width(); column++) {
            row.add(column < fields.size() ? fields.get(column) : "");
        }
        row.add(last);
        return row;
    }

    private String unusedName() {
        String name = "cell";
        for (int n = 2; table.columns().names().contains(name); n++) {
            name = "cell_" + n;
        }
        return name;
    }
}

package dev.catchment.formats.raster;

import dev.catchment.formats.table.Columns;
import dev.catchment.formats.table.Numbers;
import dev.catchment.formats.table.PointTable;
import dev.catchment.formats.table.Row;
import dev.catchment.formats.table.Table;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.solver.InvalidProblemException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A raster as a table of its pixels' centres and values. Pixels that are left out have no data. */
final class XyzGrid {
    /** A list that fills less of its grid than this is scattered points whose coordinates were rounded. */
    private static final double LEAST_FILLED = 1e-3;

    /** With no header, fewer rows could be a grid three pixels wide that only happens to look like centres. */
    private static final int CONVINCING = 6;

    private final PointTable table;
    private final DoubleArrayList xs = new DoubleArrayList();
    private final DoubleArrayList ys = new DoubleArrayList();
    private final DoubleArrayList values = new DoubleArrayList();
    private final LongArrayList lines = new LongArrayList();
    private final int valueColumn;

    private XyzGrid(PointTable table, FileOptions choices, RasterOptions options) {
        this.table = table;
        List<Integer> position = table.position();
        List<Integer> others = IntStream.range(0, table.columns().names().size())
                .filter(column -> !position.contains(column))
                .filter(column -> !table.hasHeader()
                        || !table.columns().names().get(column).isEmpty())
                .boxed()
                .toList();
        if (position.size() != 2
                || others.isEmpty()
                || options.band() > others.size()
                || (options.band() == 0 && others.size() > 1)) {
            throw table.file()
                    .fault(
                            "is a list of points with " + others.size()
                                    + " columns besides x and y; give it one column of values, or choose one of them, from 1, with --band or \"band\"");
        }
        valueColumn = others.get(Math.max(0, options.band() - 1));
        Numbers numbers = new Numbers(table, List.of(position.get(0), position.get(1), valueColumn), choices.decimal());
        table.forEach(row -> {
            options.check(table.file(), 1, xs.size() + 1L);
            xs.add(numbers.get(row, position.get(0)));
            ys.add(numbers.get(row, position.get(1)));
            values.add(AsciiGrid.meansNoData(row.get(valueColumn)) ? Double.NaN : numbers.get(row, valueColumn));
            lines.add(row.line());
        });
    }

    /** Reads a table that names its coordinates, is called .xyz, or starts as such a list does. */
    static Optional<RasterFile.TextGrid> read(Table table, FileOptions choices, RasterOptions options) {
        List<Row> head = table.head();
        boolean named = head.stream()
                .takeWhile(row -> !row.holdsData())
                .anyMatch(row -> new Columns(table.file(), row.fields()).usualAxes() >= 2);
        if (!named && !table.file().extension().equals("xyz") && !scansCentres(head)) {
            return Optional.empty();
        }
        boolean headed = !head.isEmpty() && !head.get(0).holdsData();
        return Optional.of(new XyzGrid(
                        new PointTable(table, named || !headed ? choices : choices.withPosition(List.of("1", "2")), 2),
                        choices,
                        options)
                .grid(options));
    }

    /** Whether rows of three numbers move through distinct places, and mostly along one axis by one step. */
    private static boolean scansCentres(List<Row> head) {
        List<Row> rows = head.stream().filter(Row::holdsData).toList();
        if (rows.size() < CONVINCING
                || rows.stream().anyMatch(row -> row.width() != 3)
                || rows.stream()
                                .map(row -> row.fields().subList(0, 2))
                                .distinct()
                                .count()
                        < rows.size()) {
            return false;
        }
        return IntStream.range(0, 2).anyMatch(fixed -> {
            double[] along = rows.stream()
                    .mapToDouble(
                            row -> DecimalMark.POINT.parse(row.get(1 - fixed).replace(',', '.')))
                    .toArray();
            long runs = IntStream.range(1, rows.size())
                    .filter(i -> rows.get(i).get(fixed).equals(rows.get(i - 1).get(fixed)))
                    .count();
            boolean oneLine = runs == rows.size() - 1 && head.size() < Table.HEAD;
            return 2 * runs >= rows.size()
                    && !oneLine
                    && EvenSteps.of(along)
                            .filter(steps -> steps.count() < rows.size() / LEAST_FILLED)
                            .isPresent()
                    && rows.stream().map(row -> row.get(fixed)).distinct().count() == rows.size() - runs;
        });
    }

    private RasterFile.TextGrid grid(RasterOptions options) {
        EvenSteps x = EvenSteps.of(xs.toDoubleArray()).orElseThrow(this::scattered);
        EvenSteps y = EvenSteps.of(ys.toDoubleArray()).orElseThrow(this::scattered);
        if (values.size() < LEAST_FILLED * x.count() * y.count()) {
            throw scattered();
        }
        options.check(table.file(), x.count(), y.count());
        // For each pixel, its place in the list counted from 1, or 0.
        int[] listed = new int[x.count() * y.count()];
        for (int i = 0; i < values.size(); i++) {
            int pixel = (y.count() - 1 - y.indexOf(ys.getDouble(i))) * x.count() + x.indexOf(xs.getDouble(i));
            if (listed[pixel] > 0) {
                throw table.file()
                        .fault(
                                table.table().place(lines.getLong(i)),
                                "this pixel is also in " + table.table().place(lines.getLong(listed[pixel] - 1))
                                        + "; give each once");
            }
            listed[pixel] = i + 1;
        }
        Pixels pixels =
                new Pixels.Filter(Pixels.of(
                        x.count(),
                        y.count(),
                        pixel -> listed[pixel] == 0 ? Double.NaN : values.getDouble(listed[pixel] - 1))) {
                    @Override
                    public String place(int column, int row) {
                        return table.place(lines.getLong(listed[row * width() + column] - 1), valueColumn);
                    }
                };
        return new RasterFile.TextGrid(
                pixels,
                Optional.of(new Georeference(x.extent(y), 1)),
                table.position().stream().allMatch(table.columns()::isAngle));
    }

    private InvalidProblemException scattered() {
        return table.file()
                .fault(
                        "is a list of points and not a raster, since its coordinates are not the centres of a grid's pixels; use \"type\": \"points\"");
    }
}

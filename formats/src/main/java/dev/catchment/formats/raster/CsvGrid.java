package dev.catchment.formats.raster;

import dev.catchment.formats.text.Columns;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Row;
import dev.catchment.formats.text.Table;
import dev.catchment.formats.text.Words;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A raster as delimited text, one row of pixels to a line, from the top. Lines of words above it are passed over. */
final class CsvGrid {
    private final Table table;
    private final InputFile file;
    private final @Nullable DecimalMark mark;

    private CsvGrid(Table table) {
        this.table = table;
        file = table.text().file();
        mark = markOf(table);
    }

    static RasterFile read(Table table, RasterOptions options) {
        return new CsvGrid(table).read(options);
    }

    /** The first decimal mark that is shown; null if there are commas that could be either. */
    private static @Nullable DecimalMark markOf(Table table) {
        boolean commas = false;
        for (Row row : table) {
            for (String field : row.raw()) {
                if (field.contains(",") || field.contains(".")) {
                    DecimalMark shown = DecimalMark.shownBy(field.strip());
                    if (shown != null) {
                        return shown;
                    }
                    commas |= field.contains(",") && DecimalMark.isNumber(field.strip());
                }
            }
        }
        return !commas ? DecimalMark.POINT : table.separator() == ';' ? DecimalMark.COMMA : null;
    }

    private RasterFile read(RasterOptions options) {
        List<double[]> rows = new ArrayList<>();
        LongArrayList lines = new LongArrayList();
        for (Row row : table) {
            if (row.isComment() || (rows.isEmpty() && !row.holdsData())) {
                refuseListOfPoints(row);
                continue;
            }
            int width = rows.isEmpty() ? row.width() : rows.get(0).length;
            if (row.width() != width) {
                throw file.fault(
                        "line " + row.line() + ", column " + (Math.min(width, row.width()) + 1),
                        "the row has " + row.width() + " values, but line " + lines.getLong(0) + " has " + width
                                + "; give every row the same number, with 0 or NaN for an empty pixel");
            }
            options.check(file, width, rows.size() + 1L);
            rows.add(pixels(row, width));
            lines.add(row.line());
        }
        if (rows.isEmpty()) {
            throw file.fault("has no rows of numbers; give a GeoTIFF, an ASCII grid, a PNG, a JPEG or a CSV of pixels");
        }
        int width = rows.get(0).length;
        double[] values = new double[width * rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            System.arraycopy(rows.get(row), 0, values, (rows.size() - 1 - row) * width, width);
        }
        return new RasterFile(width, rows.size(), values, null, Units.UNKNOWN, lines.toLongArray());
    }

    private void refuseListOfPoints(Row header) {
        if (new Columns(file, header.fields()).usualAxes() >= 2) {
            throw file.fault("has columns of coordinates, so it is a list of points and not a raster; give a grid of"
                    + " pixel values (gdal_translate makes one of a regular x, y, value list)");
        }
    }

    private double[] pixels(Row row, int width) {
        double[] pixels = new double[width];
        for (int column = 0; column < width; column++) {
            String text = row.get(column);
            pixels[column] = mark != null ? mark.parse(text) : DecimalMark.POINT.parse(text.replace(',', '?'));
            if (Double.isNaN(pixels[column]) && !AsciiGrid.meansNoData(text)) {
                throw file.fault("line " + row.line() + ", column " + (column + 1), whyUnreadable(text));
            }
        }
        return pixels;
    }

    private static String whyUnreadable(String text) {
        if (text.isEmpty()) {
            return "the value is missing; write 0 or NaN for an empty pixel";
        }
        return Words.quote(text)
                + (DecimalMark.isNumber(text)
                        ? " has an unclear decimal mark; write every number with a decimal point and no thousands marks"
                        : " is not a number; write one, or NaN for an empty pixel");
    }
}

package dev.catchment.formats.raster;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** An ESRI ASCII grid: a header of keys and values, then the pixels from the top, with lines broken anywhere. */
final class AsciiGrid implements Pixels {
    private static final List<String> KEYS = List.of(
            "ncols",
            "nrows",
            "xllcorner",
            "yllcorner",
            "xllcenter",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");
    private static final Pattern OPENING = Pattern.compile("(?i)(ncols|nrows|[xy]llc\\w+|cellsize|nodata_value)[ \\t]");
    private static final Pattern NO_DATA = Pattern.compile("(?i)[-+]?nan|na|null|nodata");

    /** The format's own default. */
    private static final double USUAL_NO_DATA = -9999;

    private final InputFile file;
    private final Tokens tokens;
    private final Map<String, Double> header = new HashMap<>();

    private final int width;
    private final int height;

    /** The line on which each row that has been passed starts. */
    private final LongArrayList lines = new LongArrayList();

    private String token;

    private AsciiGrid(Text text, RasterOptions options) {
        file = text.file();
        tokens = new Tokens(text.open());
        token = readHeader();
        options.checkStored(file, count("ncols"), count("nrows"));
        width = (int) count("ncols");
        height = (int) count("nrows");
    }

    static boolean recognises(Text text) {
        return OPENING.matcher(text.opening()).lookingAt();
    }

    /** Whether some text says that a pixel has no data. */
    static boolean meansNoData(String text) {
        return NO_DATA.matcher(text).matches();
    }

    static RasterFile.TextGrid read(Text text, RasterOptions options) {
        AsciiGrid grid = new AsciiGrid(text, options);
        Pixels pixels = Packing.marking(grid.header.getOrDefault("nodata_value", USUAL_NO_DATA))
                .unpack(grid);
        return new RasterFile.TextGrid(pixels, Optional.of(new Georeference(grid.extent(), 1)), false);
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public double[] read(int left, int top, int columns, int rows) {
        if (top < lines.size()) {
            throw file.fault("is placed upside down by a side file; correct that, or remove it");
        }
        if ((long) width * height > file.size()) {
            throw file.fault("is too short for " + promise() + "; check that it was copied in full");
        }
        double[] values = new double[columns * rows];
        for (int row = lines.size(); row < top + rows; row++) {
            lines.add(tokens.line);
            for (int column = 0; column < width; column++, token = tokens.next()) {
                if (token.isEmpty()) {
                    throw file.fault("ends at " + Pixels.super.place(column, row) + " of " + promise()
                            + "; check that it is whole, and that no row lacks a value");
                }
                if (row >= top && column >= left && column < left + columns) {
                    values[(row - top) * columns + column - left] = number(token);
                }
            }
        }
        return values;
    }

    /** Lines may break anywhere, so only the count at the end shows that no value was missing on the way. */
    @Override
    public void finish() {
        read(0, height, 0, 0);
        if (!token.isEmpty()) {
            throw fault("there are more values than " + promise() + "; correct ncols and nrows");
        }
    }

    @Override
    public String place(int column, int row) {
        return "line " + lines.getLong(row) + ", column " + (column + 1) + " (row " + (row + 1) + ")";
    }

    private String promise() {
        return "the header's " + width + " columns by " + height + " rows";
    }

    /** Returns the first token after the header. */
    private String readHeader() {
        String token = tokens.next();
        while (!token.isEmpty() && Character.isLetter(token.charAt(0)) && !meansNoData(token)) {
            String key = token.toLowerCase(Locale.ROOT).replace("centre", "center");
            if (!KEYS.contains(key)) {
                throw fault(Words.quote(token) + " is neither a number nor a key of the header"
                        + Words.suggestion(key, KEYS) + " The keys are " + String.join(", ", KEYS));
            }
            if (header.put(key, number(tokens.next())) != null) {
                throw fault(key + " is given twice; keep one");
            }
            token = tokens.next();
        }
        return token;
    }

    /** ArcGIS writes decimal commas in some countries, and never groups thousands. */
    private double number(String token) {
        double value = DecimalMark.POINT.parse(token.replace(',', '.'));
        if (Double.isNaN(value) && !meansNoData(token)) {
            throw fault(Words.quote(token) + " is not a number; write one, or the NODATA_value");
        }
        return value;
    }

    private long count(String key) {
        double value = required(key);
        if (value != Math.rint(value)) {
            throw file.fault("has " + key + " " + value + "; give a whole number");
        }
        return (long) value;
    }

    private double required(String key) {
        Double value = header.get(key);
        if (value == null || !Double.isFinite(value)) {
            throw file.fault("has no number for " + key + " in its header; add one");
        }
        return value;
    }

    private Box extent() {
        double dx = required(header.containsKey("dx") ? "dx" : "cellsize");
        double dy = required(header.containsKey("dy") ? "dy" : "cellsize");
        if (dx <= 0 || dy <= 0) {
            throw file.fault("has a cellsize of " + Math.min(dx, dy) + "; give one above 0");
        }
        double west = header.containsKey("xllcenter") ? required("xllcenter") - dx / 2 : required("xllcorner");
        double south = header.containsKey("yllcenter") ? required("yllcenter") - dy / 2 : required("yllcorner");
        return new Box(Point.of(west, south), Point.of(west + width * dx, south + height * dy));
    }

    private InvalidProblemException fault(String reason) {
        return file.fault("line " + tokens.line + ", column " + tokens.column, reason);
    }

    /** The words between white space, each with its line and its place in that line. */
    private static final class Tokens {
        private static final int LONGEST = 400;

        private final Reader reader;
        private final char[] buffer = new char[1 << 16];
        private final char[] token = new char[LONGEST];
        private int next;
        private int end;
        private int current = ' ';
        private long line = 1;
        private int column;

        Tokens(Reader reader) {
            this.reader = reader;
        }

        /** The next word, or empty at the end. */
        String next() {
            while (current >= 0 && current <= ' ') {
                int space = current;
                advance();
                if (space == '\n' || (space == '\r' && current != '\n')) {
                    line++;
                    column = 0;
                }
            }
            column++;
            int length = 0;
            for (; current > ' '; advance()) {
                token[Math.min(length, LONGEST - 1)] = length < LONGEST - 1 ? (char) current : '~';
                length = Math.min(length + 1, LONGEST);
            }
            return new String(token, 0, length);
        }

        private void advance() {
            try {
                if (next == end) {
                    next = 0;
                    end = Math.max(0, reader.read(buffer));
                }
                current = next < end ? buffer[next++] : -1;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}

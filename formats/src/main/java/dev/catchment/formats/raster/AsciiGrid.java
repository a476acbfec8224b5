package dev.catchment.formats.raster;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** An ESRI ASCII grid: a header of keys and values, then the pixels from the top, with lines broken anywhere. */
final class AsciiGrid {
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
    private static final Pattern NO_DATA = Pattern.compile("(?i)[-+]?nan|null|nodata");

    /** The format's own default. */
    private static final double USUAL_NO_DATA = -9999;

    private final InputFile file;
    private final Tokens tokens;
    private final Map<String, Double> header = new HashMap<>();

    private AsciiGrid(Text text) {
        file = text.file();
        tokens = new Tokens(text.open());
    }

    static boolean recognises(Text text) {
        return OPENING.matcher(text.opening()).lookingAt();
    }

    /** Whether some text says that a pixel has no data. */
    static boolean meansNoData(String text) {
        return NO_DATA.matcher(text).matches();
    }

    static RasterFile read(Text text, RasterOptions options) {
        return new AsciiGrid(text).read(options);
    }

    private RasterFile read(RasterOptions options) {
        String token = readHeader();
        options.check(file, count("ncols"), count("nrows"));
        int width = (int) count("ncols");
        int height = (int) count("nrows");
        Box extent = extent(width, height);
        String promise = "the header's " + width + " columns by " + height + " rows";
        if ((long) width * height > file.size()) {
            throw file.fault("is too short for " + promise + "; check that it was copied in full");
        }
        double[] values = new double[width * height];
        long[] lines = new long[height];
        for (int row = 0; row < height; row++) {
            lines[row] = tokens.line;
            for (int column = 0; column < width; column++, token = tokens.next()) {
                if (token.isEmpty()) {
                    throw file.fault("ends at row " + (row + 1) + ", column " + (column + 1) + " of " + promise
                            + "; check that it is whole, and that no row lacks a value");
                }
                values[(height - 1 - row) * width + column] = number(token);
            }
        }
        if (!token.isEmpty()) {
            throw fault("there are more values than " + promise + "; correct ncols and nrows");
        }
        NoData.blank(values, header.getOrDefault("nodata_value", USUAL_NO_DATA));
        return new RasterFile(width, height, values, extent, Units.UNKNOWN, lines);
    }

    /** Returns the first token after the header. */
    private String readHeader() {
        String token = tokens.next();
        while (!token.isEmpty() && Character.isLetter(token.charAt(0)) && !meansNoData(token)) {
            String key = token.toLowerCase(Locale.ROOT).replace("centre", "center");
            if (!KEYS.contains(key)) {
                throw fault(Words.quote(token) + " is neither a number nor a key of the header; did you mean "
                        + Words.nearest(key, KEYS) + "?");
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

    private Box extent(int width, int height) {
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

package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Table;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/**
 * The pixels of a raster file.
 *
 * @param values row by row from the bottom, with NaN for no data
 * @param extent where the file says that it lies, if it does
 * @param lines in a text file, the line on which each row starts, from the top; otherwise empty
 */
public record RasterFile(
        int width, int height, double[] values, @Nullable Box extent, Units units, long[] lines) {

    /** Reads a file in the format that its content shows, whatever its name. */
    public static RasterFile read(InputFile file, RasterOptions options) {
        if (file.startsWith("II*\0")
                || file.startsWith("MM\0*")
                || file.startsWith("II+\0")
                || file.startsWith("MM\0+")) {
            return GeoTiff.read(file, options);
        }
        options.requireOneBand(file);
        if (file.startsWith("\211PNG")) {
            return Png.read(file, options);
        }
        if (file.startsWith("\377\330\377")) {
            return Jpeg.read(file, options);
        }
        Text text = Text.of(file);
        if (text.looksLikeJson()) {
            throw file.fault("is JSON, not a raster; for GeoJSON polygons, use \"type\": \"regions\"");
        }
        options.refuseInvert(file);
        return AsciiGrid.recognises(text) ? AsciiGrid.read(text, options) : CsvGrid.read(Table.of(text), options);
    }

    /**
     * The same pixels with north up.
     *
     * @param orientation TIFF's and Exif's code for where the first stored row and column belong: 1 top and left, 2 top
     *     and right, 3 bottom and right, 4 bottom and left, and 5 to 8 the same with rows stored as columns
     */
    RasterFile oriented(int orientation) {
        if (orientation < 2 || orientation > 8) {
            return this;
        }
        boolean transposed = orientation > 4;
        boolean fromRight = (orientation - 1) % 4 == 1 || (orientation - 1) % 4 == 2;
        boolean fromBottom = (orientation - 1) % 4 >= 2;
        int across = transposed ? height : width;
        int down = transposed ? width : height;
        double[] turned = new double[values.length];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                int x = transposed ? row : column;
                int y = transposed ? column : row;
                turned[(fromBottom ? y : down - 1 - y) * across + (fromRight ? across - 1 - x : x)] =
                        values[(height - 1 - row) * width + column];
            }
        }
        return new RasterFile(across, down, turned, extent, units, lines);
    }

    static InvalidProblemException damaged(InputFile file, String format, String why) {
        return file.fault(
                "is a damaged or cut-off " + format + " file (" + Words.printable(why) + "); copy or export it again");
    }
}

package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Table;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.Box;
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
        if (text.opening().startsWith("{")) {
            throw file.fault("is JSON, not a raster; for GeoJSON polygons, use \"type\": \"regions\"");
        }
        options.refuseInvert(file);
        return AsciiGrid.recognises(text) ? AsciiGrid.read(text, options) : CsvGrid.read(Table.of(text), options);
    }
}

package dev.catchment.formats.raster;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.table.NumpyArray;
import dev.catchment.formats.table.Table;
import dev.catchment.formats.text.Archive;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.Box;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Warning;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A raster file that is open, with north up.
 *
 * @param file the file itself, out of any archive
 * @param extent where it or its side files say that it lies, if they do
 * @param crs the system that they name
 * @param impliesDegrees whether its columns are named as longitude and latitude
 */
public record RasterFile(
        InputFile file, Pixels pixels, @Nullable Box extent, Optional<Crs> crs, boolean impliesDegrees) {

    /** Opens a file that is out of its archive, in the format that its content shows, whatever its name. */
    public static RasterFile open(
            InputFile file, FileOptions choices, RasterOptions options, Consumer<Warning> warnings) {
        SideFiles side = new SideFiles(file);
        if (!Archive.isZip(file)) {
            choices.forPlain(file);
        }
        if (GeoTiff.recognises(file)) {
            return GeoTiff.read(file, side, options);
        }
        Packing packing = options.packing(side.packing(1));
        if (Png.recognises(file)) {
            return image(file, side, options, Png.read(file, packing, options), 1);
        } else if (Jpeg.recognises(file)) {
            Jpeg jpeg = new Jpeg(file);
            return image(file, side, options, jpeg.read(packing, options), jpeg.orientation());
        }
        options.refuseInvert(file);
        TextGrid grid = grid(file, choices, options, warnings);
        Pixels stored = side.masked(packing.unpack(grid.pixels()), options);
        RasterFile placed = of(file, stored, side.place(stored, grid::place), 1, side.crs(Optional::empty));
        return new RasterFile(file, placed.pixels, placed.extent, placed.crs, grid.impliesDegrees());
    }

    /** Whether a file is a TIFF, a PNG or a JPEG. */
    public static boolean isImage(InputFile file) {
        return GeoTiff.recognises(file) || Png.recognises(file) || Jpeg.recognises(file);
    }

    /** Whether a file is in a format that is first of all a raster's, as a table is not. */
    public static boolean isGrid(InputFile file) {
        if (isImage(file) || NumpyArray.recognises(file) || file.name().matches("(?is).*\\.xyz(\\.gz)?")) {
            return true;
        }
        try {
            return AsciiGrid.recognises(Text.of(file));
        } catch (InvalidProblemException notText) {
            return false;
        }
    }

    /** The stored pixels of a format that holds plain numbers, and where it says that they lie. */
    record TextGrid(Pixels pixels, Optional<Georeference> place, boolean impliesDegrees) {}

    private static TextGrid grid(
            InputFile file, FileOptions choices, RasterOptions options, Consumer<Warning> warnings) {
        if (NumpyArray.recognises(file)) {
            options.requireOneBand(file);
            NumpyArray array = NumpyArray.read(file);
            return new TextGrid(Pixels.of(array.shape()[1], array.shape()[0], array::get), Optional.empty(), false);
        } else if (!Archive.isZip(file)) {
            Text text = Text.of(file, choices.encoding());
            if (text.looksLikeJson() || text.opening().startsWith("<")) {
                throw file.fault("is " + (text.looksLikeJson() ? "JSON" : "XML")
                        + ", not a raster; for polygons, use \"type\": \"regions\"");
            } else if (AsciiGrid.recognises(text)) {
                options.requireOneBand(file);
                return AsciiGrid.read(text, options);
            }
        }
        Table table = Table.of(file, choices);
        return XyzGrid.read(table, choices, options).orElseGet(() -> CsvGrid.read(table, choices, options, warnings));
    }

    private static RasterFile image(
            InputFile file, SideFiles side, RasterOptions options, Pixels stored, int orientation) {
        options.requireOneBand(file);
        return of(
                file,
                side.masked(stored, options),
                side.place(stored, Optional::empty),
                orientation,
                side.crs(Optional::empty));
    }

    /** A georeference places the pixels as they are stored, so it overrides an image's own orientation. */
    static RasterFile of(
            InputFile file, Pixels stored, Optional<Georeference> place, int orientation, Optional<Crs> crs) {
        return new RasterFile(
                file,
                Oriented.of(stored, place.map(Georeference::orientation).orElse(orientation)),
                place.map(Georeference::extent).orElse(null),
                crs,
                false);
    }
}

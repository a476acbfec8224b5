package dev.catchment.formats.result;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.TableLayer;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's file of points or of polygons, with their cells. Every row is read before any is written. */
public sealed interface Located permits LocatedPoints, LocatedPolygons {
    /**
     * Locates the features of a file, which are first brought into the result's coordinate system.
     *
     * @param drawn the cells as they were written with the result, if those are at hand
     * @param crs the user's word for the file's own system
     */
    static Located of(
            Result result, @Nullable Territories drawn, InputFile file, FileOptions options, @Nullable Crs crs) {
        Layer layer = Layer.open(file, options, result.domain().dimension());
        List<Warning> warnings = new ArrayList<>();
        Charset guess = layer.guessedEncoding();
        if (guess != null) {
            warnings.add(new Warning(
                    "encoding-guessed",
                    layer.file().name() + " is not UTF-8, and was read as " + guess.name()
                            + ". If its text comes out wrongly, name its code page with --encoding."));
        }
        if (result.whole() != null && result.domain().dimension() == 2 && drawn == null) {
            warnings.add(
                    new Warning(
                            "territories-missing",
                            "This result's partition.geojson is not beside it. That does no harm over points. If it keeps regions"
                                    + " whole, put the file back: cells are found from the shifts, whose borders may cut through a region."));
        }
        return layer.holdsAreas()
                        && (layer instanceof TableLayer || options.position().isEmpty())
                ? new LocatedPolygons(result, drawn, layer, crs, warnings)
                : new LocatedPoints(result, drawn, layer, options, crs, warnings);
    }

    /** What was guessed or approximated in reading the file, and what lies outside the result. */
    List<Warning> warnings();

    /** Writes the file's rows as CSV, with their cells. The stream is left open. */
    void write(OutputStream stream) throws IOException;
}

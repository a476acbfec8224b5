package dev.catchment.formats.feature;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.crs.Transform;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.table.NumpyArray;
import dev.catchment.formats.table.PointTable;
import dev.catchment.formats.table.Table;
import dev.catchment.formats.text.Archive;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.Warning;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The features of one file, or of one layer or sheet in it. They are streamed, and can be gone through more than once. */
public interface Layer {
    /**
     * Opens a file in the format that its content shows, after taking it out of any archive.
     *
     * @param dimension the domain's, if that is known
     */
    static Layer open(InputFile given, FileOptions choices, @Nullable Integer dimension) {
        Archive.Unpacked unpacked = Archive.open(given, choices, Archive.Content.FEATURES);
        InputFile file = unpacked.file();
        FileOptions options = unpacked.options();
        if (Shapefile.recognises(file)) {
            return new Shapefile(file, options.forPlain(file));
        } else if (GeoPackage.recognises(file)) {
            return GeoPackage.open(file, options);
        } else if (!Archive.isZip(file) && !NumpyArray.recognises(file)) {
            Text text = Text.of(file, options.encoding());
            if (text.looksLikeJson()) {
                return GeoJson.read(text, options.forPlain(file));
            } else if (text.opening().startsWith("<")) {
                return Kml.read(text, options);
            }
        }
        return new TableLayer(new PointTable(Table.of(file, options), options, dimension), options);
    }

    InputFile file();

    Columns columns();

    /**
     * Goes through the features in the file's order.
     *
     * @param numeric the columns that will be read as numbers; a table settles its decimal mark from them
     */
    void forEach(List<Integer> numeric, Consumer<Feature> action);

    /** The system that the file says it is in. */
    Optional<Crs> crs();

    /** Whether its format or its columns make it longitude and latitude, if it names no system. Ask after reading it. */
    default boolean impliesDegrees() {
        return false;
    }

    /** Whether the format says that a column holds text, even where that looks like numbers. */
    default boolean isText(int column) {
        return false;
    }

    /** The code page that was assumed, or null if the encoding is certain. */
    default @Nullable Charset guessedEncoding() {
        return null;
    }

    /** What was guessed in reading it. Ask after reading it. */
    default List<Warning> warnings() {
        return List.of();
    }

    /** Whether its features are polygons, and not points. It may read the file. */
    default boolean holdsAreas() {
        boolean[] found = {false};
        forEach(List.of(), feature -> found[0] |= feature instanceof StoredFeature stored && stored.isArea());
        return found[0];
    }

    /** Moves its features' polygons, which are given in order, into another system. */
    default void transform(List<Geometry> areas, Transform transform) {
        for (int i = 0; i < areas.size(); i++) {
            Geometry moved = transform.apply(areas.get(i));
            if (moved == null) {
                throw file().fault(
                                place(i, Feature.WHOLE),
                                "part of it cannot be put in the problem's coordinate system; remove it, or choose a system that shows it");
            }
            areas.set(i, Polygons.valid(moved));
        }
    }

    /** {@link Feature#place} for the feature with an index. It reads the file again, so it is for refusals. */
    default String place(int index, int column) {
        List<String> found = new ArrayList<>();
        int[] next = {0};
        forEach(List.of(), feature -> {
            if (next[0]++ == index) {
                found.add(feature.place(column));
            }
        });
        return found.get(0);
    }
}

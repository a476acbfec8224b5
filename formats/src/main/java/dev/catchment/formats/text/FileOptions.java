package dev.catchment.formats.text;

import dev.catchment.solver.InvalidProblemException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about how to read a file, and how large it may be. Whatever is null or empty is found from the file.
 *
 * @param layer which one of a GeoPackage, a zip or a KML file
 * @param sheet which one of a workbook
 * @param header whether a first row of numbers is a header
 * @param position the columns that hold the coordinates
 * @param mostFeatures the most rows or features
 * @param mostBytes the most that an archive may unpack to
 */
public record FileOptions(
        @Nullable String layer,
        @Nullable String sheet,
        @Nullable Charset encoding,
        @Nullable DecimalMark decimal,
        @Nullable Boolean header,
        List<String> position,
        int mostFeatures,
        long mostBytes) {

    /** No choices, and these limits. */
    public static FileOptions within(int mostFeatures, long mostBytes) {
        return new FileOptions(null, null, null, null, null, List.of(), mostFeatures, mostBytes);
    }

    /** The same, once the layer has been found. */
    public FileOptions withoutLayer() {
        return new FileOptions(null, sheet, encoding, decimal, header, position, mostFeatures, mostBytes);
    }

    /** The same, with this layer and sheet. */
    public FileOptions choosing(@Nullable String newLayer, @Nullable String newSheet) {
        return new FileOptions(newLayer, newSheet, encoding, decimal, header, position, mostFeatures, mostBytes);
    }

    /** The same, with these columns for the coordinates. */
    public FileOptions withPosition(List<String> columns) {
        return new FileOptions(layer, sheet, encoding, decimal, header, columns, mostFeatures, mostBytes);
    }

    /** The same for a format with one layer and no sheets, in which to choose either is a mistake. */
    public FileOptions forPlain(InputFile file) {
        if (layer != null || sheet != null) {
            throw file.fault("has no " + (layer != null ? "layers" : "sheets") + " to choose from; leave out "
                    + (layer != null ? "layer" : "sheet"));
        }
        return this;
    }

    /** Refuses a count of rows or features that is past the limit. */
    public void checkCount(InputFile file, long count) {
        if (count > mostFeatures) {
            throw file.fault("has more than the limit of " + Words.count(mostFeatures)
                    + " targets or features; use fewer, or raise the limit");
        }
    }

    /**
     * The part of a file that the user chose, or its only one.
     *
     * @param kind the key that chooses, which is also the word for a part
     */
    public static String choose(InputFile file, String kind, @Nullable String chosen, List<String> names) {
        if (names.isEmpty()) {
            throw file.fault("has no " + kind + " with anything that can be read here");
        }
        if (chosen == null) {
            if (names.size() > 1) {
                InvalidProblemException refusal = file.fault("has " + names.size() + " " + kind + "s: "
                        + Words.list(names) + "; choose one with \"" + kind + "\" beside \"file\", or with --" + kind);
                refusal.initCause(new SeveralParts(kind, names));
                throw refusal;
            }
            return names.get(0);
        }
        return names.stream()
                .filter(chosen::equals)
                .findFirst()
                .or(() -> names.stream()
                        .filter(name -> name.strip().equalsIgnoreCase(chosen.strip()))
                        .findFirst())
                .orElseThrow(() -> file.fault("has no " + kind + " " + Words.quote(chosen)
                        + Words.suggestion(chosen, names) + " It has " + Words.list(names)));
    }

    /** The cause of the refusal of a file in which a layer or a sheet must be chosen. */
    public static final class SeveralParts extends Exception {
        private static final long serialVersionUID = 1;

        private final String kind;
        private final String[] names;

        private SeveralParts(String kind, List<String> names) {
            this.kind = kind;
            this.names = names.toArray(String[]::new);
        }

        /** The key that chooses. */
        public String kind() {
            return kind;
        }

        public List<String> names() {
            return List.of(names);
        }
    }
}

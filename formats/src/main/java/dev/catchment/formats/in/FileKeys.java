package dev.catchment.formats.in;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys beside a {@code "file"} that say how to read it, whatever it is for. */
final class FileKeys {
    /** Those that any file takes. */
    static final List<String> ANY = List.of("file", "layer", "sheet", "crs", "encoding", "decimal", "header");

    private FileKeys() {}

    /** The keys of any file, and some more. */
    static List<String> and(String... more) {
        return Stream.concat(ANY.stream(), Stream.of(more)).toList();
    }

    /**
     * The choices in an object, or none for a file's bare name.
     *
     * @param mostFeatures the limit on its rows or features
     */
    static FileOptions options(Field field, int mostFeatures, Limits limits) {
        if (!field.isObject()) {
            return FileOptions.within(mostFeatures, limits.unpackedBytes());
        }
        List<String> position = field.find("position")
                .map(names -> names.oneOrMore().stream().map(Field::label).toList())
                .orElse(List.of());
        if (Set.copyOf(position).size() < position.size()) {
            throw field.get("position").fault("names a column twice; give another for each axis");
        }
        return new FileOptions(
                field.find("layer").map(Field::label).orElse(null),
                field.find("sheet").map(Field::label).orElse(null),
                field.find("encoding").map(FileKeys::charset).orElse(null),
                field.find("decimal")
                        .map(mark -> mark.oneOf(List.of(".", ",")).equals(".") ? DecimalMark.POINT : DecimalMark.COMMA)
                        .orElse(null),
                field.find("header").map(Field::truth).orElse(null),
                position,
                mostFeatures,
                limits.unpackedBytes());
    }

    /** Refuses any of some keys, which would do nothing where they stand. */
    static void refuse(Field field, List<String> keys, String why) {
        if (field.isObject()) {
            keys.stream().flatMap(key -> field.find(key).stream()).findFirst().ifPresent(idle -> {
                throw idle.fault(why + "; leave it out");
            });
        }
    }

    private static Charset charset(Field field) {
        String name = field.text();
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw field.expected("a code page such as \"windows-1252\" or \"Shift_JIS\"");
        }
    }

    /** The system that an object's {@code crs} names, or null. */
    static @Nullable Crs crs(Field field) {
        return field.isObject()
                ? field.find("crs")
                        .map(crs -> Crs.required(crs.path(), crs.label()))
                        .orElse(null)
                : null;
    }
}

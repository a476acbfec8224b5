package dev.catchment.formats.in;

import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.TableLayer;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.Words;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The columns that the user named in a file of targets, points or regions. An id or a mass that is null here is found from the file. */
record ColumnChoice(
        @Nullable String id,
        @Nullable String mass,
        @Nullable String current) {
    /** The choices in an object, or none for a file's bare name. */
    static ColumnChoice of(Field field) {
        return field.isObject()
                ? new ColumnChoice(
                        field.find("id").map(Field::label).orElse(null),
                        field.find("mass").map(Field::label).orElse(null),
                        field.find("current").map(Field::label).orElse(null))
                : new ColumnChoice(null, null, null);
    }

    /**
     * The column of masses, if there is one. In a table with no header it follows the coordinates.
     *
     * @param row what a row is, such as a target
     */
    OptionalInt massIn(Layer layer, FileOptions options, String row, Reading reading) {
        if (mass == null
                && options.position().isEmpty()
                && layer instanceof TableLayer rows
                && !rows.table().hasHeader()) {
            int after = Collections.max(rows.table().position()) + 1;
            if (rows.table().width() > after && !currentIn(layer.columns()).equals(Optional.of(after))) {
                return OptionalInt.of(after);
            }
        }
        Columns columns = layer.columns();
        OptionalInt found = mass != null ? OptionalInt.of(columns.named(mass)) : columns.mass();
        if (found.isEmpty() && !columns.nearlyMasses().isEmpty()) {
            reading.warn(
                    "mass-column-unused",
                    "Every " + row + " has mass 1, since " + layer.file().name()
                            + " has no column named mass, weight or capacity."
                            + " To use " + Words.list(columns.nearlyMasses())
                            + ", name it with " + (row.equals("target") ? "--mass-column" : "--density-mass")
                            + " or \"mass\".");
        }
        return found;
    }

    /** The column of present targets, which is never found by its name. */
    Optional<Integer> currentIn(Columns columns) {
        return Optional.ofNullable(current).map(columns::named);
    }

    /** The columns that could give the ids. */
    List<Integer> idsIn(Columns columns) {
        return id != null ? List.of(columns.named(id)) : columns.ids();
    }

    /**
     * The column that gives the ids: the named one, or else the first that has no blank or repeat.
     *
     * @param values the values in one of {@link #idsIn}
     */
    OptionalInt idIn(Columns columns, IntFunction<List<String>> values, TargetList.Origin origin, Reading reading) {
        for (int column : idsIn(columns)) {
            List<String> ids = values.apply(column);
            int flaw = firstBlankOrRepeat(ids);
            if (flaw < 0) {
                return OptionalInt.of(column);
            }
            String place = origin.places().of(flaw, "");
            String what = ids.get(flaw).isEmpty()
                    ? " is blank"
                    : " repeats " + Words.quote(ids.get(flaw)) + " from "
                            + origin.places().of(ids.indexOf(ids.get(flaw)), "");
            if (id != null) {
                throw origin.file()
                        .fault(
                                origin.places().of(flaw, "id"),
                                "the id" + what + "; give each target its own, or choose another column");
            }
            reading.warn(
                    "id-column-unused",
                    columns.describe(column) + " is not used for ids, since in "
                            + origin.file().name() + ", " + place + " it" + what + ".");
        }
        return OptionalInt.empty();
    }

    /** The index of the first id that cannot name a target, or -1. */
    static int firstBlankOrRepeat(List<String> ids) {
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < ids.size(); i++) {
            if (ids.get(i).isEmpty() || !seen.add(ids.get(i))) {
                return i;
            }
        }
        return -1;
    }
}

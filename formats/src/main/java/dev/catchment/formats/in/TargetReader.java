package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a problem's {@code targets}: a list, a file's name, or a file with its columns named. */
final class TargetReader {
    private static final List<String> KEYS = List.of("id", "position", "mass");

    private TargetReader() {}

    /**
     * Reads the targets in any of their forms.
     *
     * @param dimension the domain's, if the rest of the problem shows it
     */
    static TargetList read(Field field, @Nullable Integer dimension, Reading reading) {
        if (field.isList()) {
            return new TargetList(listed(field), false, null);
        }
        if (!field.isText() && !field.isObject()) {
            throw field.expected("a list such as [{\"position\": [0.2, 0.8]}], or the name of a CSV or GeoJSON file");
        }
        ColumnChoice choice = field.isText() ? ColumnChoice.NONE : ColumnChoice.of(field);
        InputFile file = reading.open(field.isText() ? field : field.get("file"));
        Text text = Text.of(file, choice.encoding());
        TargetList list = text.looksLikeJson()
                ? fromJson(text, choice, dimension, reading)
                : TargetTable.read(text, choice, dimension, reading);
        reading.warnOfEncoding(
                text,
                list.targets().stream().map(Target::id).toList(),
                "save the file as UTF-8, or name its code page with --encoding or \"encoding\"");
        return list;
    }

    private static TargetList fromJson(Text text, ColumnChoice choice, @Nullable Integer dimension, Reading reading) {
        Field root = reading.json(text);
        if (root.isObject()) {
            return TargetFeatures.read(new GeoJson(text.file(), root), choice, dimension, reading);
        }
        reading.checkTargets(text.file(), root.items().size());
        try {
            TargetList.Places places =
                    (target, key) -> root.placeOf("[" + target + "]." + key).toString();
            return new TargetList(listed(root), false, new TargetList.Origin(text.file(), places));
        } catch (InvalidProblemException e) {
            throw text.file().fault(root.placeOf(e.field()).toString(), e.field() + " " + e.reason());
        }
    }

    private static List<Target> listed(Field list) {
        List<Target> targets = new ArrayList<>();
        for (Field target : list.items()) {
            if (!target.isObject()) {
                throw target.expected("an object such as {\"position\": [0.2, 0.8]}");
            }
            target.allowing(KEYS);
            String id = target.find("id").map(Field::label).orElse(Integer.toString(targets.size() + 1));
            if (id.isBlank()) {
                throw target.get("id").expected("a name, or leave the id out");
            }
            double mass = target.has("mass") ? target.get("mass").number() : 1;
            targets.add(new Target(id, ShapeJson.point(target.get("position")), mass));
        }
        return targets;
    }
}

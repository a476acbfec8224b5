package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a problem's {@code targets}: a list, a file's name, or a file with its columns named. */
final class TargetReader {
    private static final List<String> KEYS = List.of("id", "position", "mass", "min", "max", "fixed");

    private TargetReader() {}

    /**
     * Reads the targets in any of their forms.
     *
     * @param dimension the domain's, if the rest of the problem shows it
     */
    static TargetList read(
            Field field, @Nullable Integer dimension, SharedLimits shared, Coordinates coordinates, Reading reading) {
        if (field.isList()) {
            return new TargetList(listed(field, shared), null, null, List.of());
        }
        if (!field.isText() && !field.isObject()) {
            throw field.expected("a list such as [{\"position\": [0.2, 0.8]}], or the name of a file");
        }
        if (field.isObject()
                && !field.allowing(FileKeys.and("id", "position", "mass", "min", "max", "fixed", "count"))
                        .has("file")) {
            throw field.fault("is an object with no \"file\"; add that or a \"count\", or list the targets in [ ]");
        }
        FileOptions options = FileKeys.options(field, reading.limits().targets(), reading.limits());
        InputFile file = reading.open(field.isText() ? field : field.get("file"));
        Text text = file.isForeign() ? null : Text.of(file, options.encoding());
        return text != null && text.looksLikeJson() && text.opening().startsWith("[")
                ? fromJson(text, field, options, shared, reading)
                : TargetFile.read(field, file, options, dimension, shared, coordinates, reading);
    }

    /** A file that holds the list as a problem would. */
    private static TargetList fromJson(
            Text text, Field field, FileOptions options, SharedLimits shared, Reading reading) {
        if (field.isObject() && field.has("crs")) {
            throw field.get("crs")
                    .fault("does not apply to a JSON list, which is in the problem's system; use CSV or GeoJSON");
        }
        FileKeys.refuse(field, LimitColumns.KEYS, "names a column, but in a JSON list each target has its own");
        Field root = reading.json(text);
        options.forPlain(text.file()).checkCount(text.file(), root.items().size());
        try {
            TargetList.Places places =
                    (target, key) -> root.placeOf("[" + target + "]." + key).toString();
            List<Target> targets = listed(root, shared);
            reading.warnOfEncoding(
                    text.file(),
                    text.guessedEncoding(),
                    targets.stream().map(Target::id).toList(),
                    "save the file as UTF-8");
            return new TargetList(targets, null, new TargetList.Origin(text.file(), places), List.of());
        } catch (InvalidProblemException e) {
            throw text.file().fault(root.placeOf(e.field()).toString(), e.field() + " " + e.reason());
        }
    }

    private static List<Target> listed(Field list, SharedLimits shared) {
        List<Target> targets = new ArrayList<>();
        boolean limited = shared.replaceMasses() || list.items().stream().anyMatch(TargetReader::hasLimit);
        for (Field target : list.items()) {
            if (target.isList()) {
                String place = Integer.toString(targets.size() + 1);
                Point position = ShapeJson.point(target);
                targets.add(
                        limited ? Target.limited(place, position, shared.defaults()) : new Target(place, position, 1));
                continue;
            } else if (!target.isObject()) {
                throw target.expected("a position such as [0.2, 0.8], or an object such as {\"position\": [0.2, 0.8]}");
            }
            target.allowing(KEYS);
            String id = target.find("id").map(Field::label).orElse(Integer.toString(targets.size() + 1));
            if (id.isBlank()) {
                throw target.get("id").expected("a name, or leave the id out");
            }
            targets.add(new Target(
                    id,
                    ShapeJson.point(target.get("position")),
                    target.has("mass") ? target.get("mass").number() : limited ? Double.NaN : 1,
                    limited ? ShapeJson.capacity(target, shared.defaults()) : null,
                    target.find("fixed").map(Field::truth).orElse(false)));
        }
        return targets;
    }

    private static boolean hasLimit(Field target) {
        return target.isObject()
                && (target.find("min").isPresent() || target.find("max").isPresent());
    }

    /** The number of axes, if the targets are listed in the problem itself. */
    static Optional<Integer> dimension(Field targets) {
        return Optional.of(targets)
                .filter(list -> list.isList() && !list.items().isEmpty())
                .map(list -> list.items().get(0))
                .flatMap(first -> first.isObject() ? first.find("position") : Optional.of(first))
                .filter(Field::isList)
                .map(position -> position.items().size())
                .filter(axes -> axes > 0);
    }
}

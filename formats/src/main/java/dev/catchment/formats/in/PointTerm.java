package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.JsonInput;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Points;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Weighted points as a density, from a list or from a file.
 *
 * @param unit that of their mass, if it is known
 * @param origin where they came from, unless it was the problem itself
 */
record PointTerm(
        Points points,
        Ids ids,
        PresentTargets current,
        @Nullable String unit,
        TargetList.@Nullable Origin origin) {
    private static final List<String> KEYS = List.of("id", "position", "mass", "current");
    private static final String OWN_CURRENT = "names a column, but in a list each point has its own \"current\"";
    private static final Pattern POINT = Pattern.compile("density\\.points\\[(\\d+)]\\.(\\w+)");

    /**
     * Reads the points in any of their forms.
     *
     * @param dimension the domain's, if the rest of the problem shows it
     */
    static PointTerm read(Field term, @Nullable Integer dimension, Coordinates coordinates, Reading reading) {
        if (term.has("points") == term.has("file")) {
            throw term.fault("needs either a \"file\" or a list of \"points\", such as [[0.2, 0.8]]; give one of them");
        }
        if (term.has("points")) {
            FileKeys.refuse(term, FileKeys.and("id", "position", "mass"), "applies to a file, not to a list of points");
            FileKeys.refuse(term, List.of("current"), OWN_CURRENT);
            return listed(term.get("points"), null);
        }
        FileOptions options = FileKeys.options(term, Points.LIMIT, reading.limits());
        InputFile file = reading.open(term.get("file"));
        Text text = file.isForeign() ? null : Text.of(file, options.encoding());
        if (text == null || !text.looksLikeJson() || !text.opening().startsWith("[")) {
            return PointFile.read(term, file, options, dimension, coordinates, reading);
        }
        FileKeys.refuse(term, List.of("crs", "id", "position", "mass"), "does not apply to a JSON list");
        FileKeys.refuse(term, List.of("current"), OWN_CURRENT);
        options.forPlain(file);
        Field root = Field.root(JsonInput.parse(text, Points.LIMIT, 0));
        try {
            return listed(
                    root,
                    new TargetList.Origin(
                            file,
                            (point, key) ->
                                    root.placeOf("[" + point + "]." + key).toString()));
        } catch (InvalidProblemException e) {
            throw file.fault(root.placeOf(e.field()).toString(), e.field() + " " + e.reason());
        }
    }

    private static PointTerm listed(Field list, TargetList.@Nullable Origin origin) {
        List<Field> items = list.items();
        if (items.isEmpty() || items.size() > Points.LIMIT) {
            throw list.fault("has " + Words.count(items.size()) + " points; give 1 to " + Words.count(Points.LIMIT));
        }
        DoubleArrayList coordinates = new DoubleArrayList();
        double[] masses = new double[items.size()];
        Ids.Builder ids = new Ids.Builder();
        PresentTargets current = new PresentTargets();
        boolean placed = items.stream().anyMatch(point -> point.isObject() && point.has("current"));
        int dimension = position(items.get(0)).length;
        for (int i = 0; i < masses.length; i++) {
            Field point = items.get(i);
            double[] position = position(point);
            if (position.length != dimension || dimension == 0) {
                throw point.fault("has " + position.length + " coordinates; give 1 to 4, and as many as the first has");
            }
            coordinates.addElements(coordinates.size(), position);
            masses[i] =
                    point.isObject() && point.has("mass") ? point.get("mass").number() : 1;
            ids.add(label(point, "id"));
            if (placed) {
                current.add(label(point, "current"));
            }
        }
        return new PointTerm(
                Points.wrap(dimension, coordinates.toDoubleArray(), masses), ids.build(), current, null, origin);
    }

    private static String label(Field point, String key) {
        return point.isObject() ? point.find(key).map(Field::label).orElse("") : "";
    }

    private static double[] position(Field point) {
        if (!point.isList() && !point.isObject()) {
            throw point.expected("a position such as [0.2, 0.8], or an object such as {\"position\": [0.2, 0.8]}");
        }
        return ShapeJson.point(point.isList() ? point : point.allowing(KEYS).get("position"))
                .toArray();
    }

    /** The solver's refusal of a point, pointed at the file that the point came from. */
    InvalidProblemException trace(InvalidProblemException refusal) {
        Matcher field = POINT.matcher(refusal.field());
        if (origin == null || !field.matches()) {
            return refusal;
        }
        return origin.file()
                .fault(
                        origin.places().of(Integer.parseInt(field.group(1)), field.group(2)),
                        "the " + field.group(2) + " " + refusal.reason());
    }
}

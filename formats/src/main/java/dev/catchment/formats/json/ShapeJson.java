package dev.catchment.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.solver.Box;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Density;
import dev.catchment.solver.Point;
import dev.catchment.solver.density.Formula;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Points, boxes, formulas and capacities, as problems and results both spell them. */
public final class ShapeJson {
    private ShapeJson() {}

    public static Point point(Field field) {
        double[] coordinates = field.numbers();
        for (int axis = 0; axis < coordinates.length; axis++) {
            if (Double.isNaN(coordinates[axis]) && field.items().get(axis).isNull()) {
                throw field.items().get(axis).expected("a finite number");
            }
        }
        return Point.of(coordinates);
    }

    public static Box box(Field field) {
        if (!field.isObject()) {
            throw field.expected("a box, such as {\"min\": [0, 0], \"max\": [1, 1]}");
        }
        field.allowing(List.of("min", "max"));
        return new Box(point(field.get("min")), point(field.get("max")));
    }

    /** A formula's shape, from the keys of its term. */
    public static Density.Shape formula(Field term, Formula formula) {
        List<Point> values = new ArrayList<>();
        for (Formula.Parameter parameter : formula.parameters()) {
            Field field = term.get(parameter.name());
            if (parameter.scale() && !field.isList() && !values.isEmpty()) {
                double[] widths = new double[values.get(0).dimension()];
                Arrays.fill(widths, field.number());
                values.add(Point.of(widths));
            } else {
                values.add(point(field));
            }
        }
        return formula.shape(values);
    }

    /** A truth value for each axis, or one for all. */
    public static boolean[] flags(Field field) {
        List<Field> items = field.oneOrMore();
        boolean[] flags = new boolean[items.size()];
        for (int axis = 0; axis < flags.length; axis++) {
            flags[axis] = items.get(axis).truth();
        }
        return flags;
    }

    /** Writes which axes wrap, if any does. */
    public static void writePeriodic(JsonGenerator out, List<Boolean> periodic) throws IOException {
        if (periodic.contains(true)) {
            out.writeArrayFieldStart("periodic");
            for (boolean wraps : periodic) {
                out.writeBoolean(wraps);
            }
            out.writeEndArray();
        }
    }

    /** Writes a capacity as {@code min} and {@code max}, with null for no limit. */
    public static void write(JsonGenerator out, Capacity capacity) throws IOException {
        out.writeNumberField("min", capacity.min());
        JsonOutput.write(out, "max", Double.isFinite(capacity.max()) ? capacity.max() : null);
    }

    /** The capacity in an object's {@code min} and {@code max}. Each that is absent or null takes its default. */
    public static Capacity capacity(Field object, Capacity defaults) {
        return new Capacity(
                object.find("min").map(Field::number).orElse(defaults.min()),
                object.find("max").map(ShapeJson::max).orElse(defaults.max()));
    }

    /** A number, or {@code "inf"} for no limit, since JSON has no infinity. */
    public static double max(Field field) {
        return field.isText() && spellsInfinity(field.text()) ? Double.POSITIVE_INFINITY : field.number();
    }

    /** Whether some text is infinity, as Python, R and Java write it. */
    public static boolean spellsInfinity(String text) {
        return text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity");
    }

    public static void write(JsonGenerator out, String key, Point point) throws IOException {
        out.writeFieldName(key);
        JsonOutput.write(out, point.toArray());
    }

    public static void write(JsonGenerator out, String key, Box box) throws IOException {
        out.writeObjectFieldStart(key);
        write(out, "min", box.min());
        write(out, "max", box.max());
        out.writeEndObject();
    }
}

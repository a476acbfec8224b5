package dev.catchment.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import java.io.IOException;
import java.util.List;

/** Points and boxes, as problems and results both spell them. */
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

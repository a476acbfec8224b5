package dev.catchment.formats.result;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.PinnedPoints;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A result's {@code pinned}: three lists of equal length. Points and cells count from 1, and an unserved point has a null cell. */
final class PinnedJson {
    private PinnedJson() {}

    /** Writes nothing if no point is pinned. */
    static void write(JsonGenerator out, PinnedPoints pinned) throws IOException {
        if (pinned.size() == 0) {
            return;
        }
        out.writeObjectFieldStart("pinned");
        out.writeArrayFieldStart("points");
        for (int point : pinned.points()) {
            out.writeNumber(point + 1);
        }
        out.writeEndArray();
        out.writeArrayFieldStart("positions");
        int dimension = pinned.coordinates().length / pinned.size();
        for (int row = 0; row < pinned.size(); row++) {
            out.writeArray(pinned.coordinates(), row * dimension, dimension);
        }
        out.writeEndArray();
        out.writeArrayFieldStart("cells");
        for (int cell : pinned.cells()) {
            if (cell == Assignments.UNSERVED) {
                out.writeNull();
            } else {
                out.writeNumber(cell + 1);
            }
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    static PinnedPoints read(Field result, int dimension, int cellCount) {
        Field pinned = result.find("pinned").orElse(null);
        if (pinned == null) {
            return PinnedPoints.NONE;
        }
        int[] points = pinned.get("points").items().stream()
                .mapToInt(point -> place(point, Integer.MAX_VALUE))
                .toArray();
        double[] coordinates = column(pinned, "positions", points.length).stream()
                .flatMapToDouble(position -> Arrays.stream(position(position, dimension)))
                .toArray();
        int[] cells = column(pinned, "cells", points.length).stream()
                .mapToInt(cell -> cell.isNull() ? Assignments.UNSERVED : place(cell, cellCount))
                .toArray();
        return new PinnedPoints(points, coordinates, cells);
    }

    private static List<Field> column(Field pinned, String key, int rows) {
        List<Field> items = pinned.get(key).items();
        if (items.size() != rows) {
            throw pinned.get(key)
                    .fault("has " + Words.count(items.size()) + " items for " + Words.count(rows)
                            + " points; give a result as it was written");
        }
        return items;
    }

    private static double[] position(Field field, int dimension) {
        double[] position = field.numbers();
        if (position.length != dimension || !Arrays.stream(position).allMatch(Double::isFinite)) {
            throw field.fault("is " + Arrays.toString(position) + "; give " + dimension + " finite numbers");
        }
        return position;
    }

    private static int place(Field field, int most) {
        return (int) field.wholeNumber(1, most) - 1;
    }
}

package dev.catchment.formats.json;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable JSON value. It is lean enough to hold a million targets or a raster's rows. */
public sealed interface Json {
    /** Where the value starts in its file. */
    Place place();

    static Json text(String text) {
        return new Scalar(Kind.TEXT, text, Place.NOWHERE);
    }

    static Json number(double number) {
        boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
        return new Scalar(Kind.NUMBER, whole ? Long.toString((long) number) : Double.toString(number), Place.NOWHERE);
    }

    static Json truth(boolean truth) {
        return new Scalar(Kind.TRUTH, Boolean.toString(truth), Place.NOWHERE);
    }

    static Json list(List<Json> items) {
        return new Items(List.copyOf(items), Place.NOWHERE);
    }

    static Members object() {
        return new Members(List.of(), List.of(), Place.NOWHERE);
    }

    /** A line and a column, from 1. */
    record Place(int line, int column) {
        /** The place of a value that was in no file. */
        public static final Place NOWHERE = new Place(0, 0);

        @Override
        public String toString() {
            return "line " + line + ", column " + column;
        }
    }

    /** What a scalar is. */
    enum Kind {
        TEXT,
        NUMBER,
        TRUTH,
        NULL
    }

    /** A single value. A number keeps its spelling, since it may be an id. */
    record Scalar(Kind kind, String text, Place place) implements Json {}

    /** A list. */
    record Items(List<Json> items, Place place) implements Json {}

    /** A list that holds only numbers and nulls, with NaN for null. */
    record Numbers(double[] values, Place place) implements Json {}

    /** An object. */
    record Members(List<String> keys, List<Json> values, Place place) implements Json {
        public @Nullable Json get(String key) {
            int index = keys.indexOf(key);
            return index < 0 ? null : values.get(index);
        }

        /** A copy with a key set, or removed if the value is null. */
        public Members with(String key, @Nullable Json value) {
            List<String> newKeys = new ArrayList<>(keys);
            List<Json> newValues = new ArrayList<>(values);
            int index = keys.indexOf(key);
            if (index >= 0) {
                newKeys.remove(index);
                newValues.remove(index);
            }
            if (value != null) {
                newKeys.add(key);
                newValues.add(value);
            }
            return new Members(List.copyOf(newKeys), List.copyOf(newValues), place);
        }
    }
}

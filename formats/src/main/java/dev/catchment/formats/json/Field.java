package dev.catchment.formats.json;

import dev.catchment.formats.json.Json.Kind;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A JSON value and the way to it. Each accessor refuses a value of another type, and names the field.
 *
 * @param path such as {@code targets[2].mass}; empty for the whole document
 */
public record Field(String path, Json json) {
    private static final Pattern STEP = Pattern.compile("\\[(\\d{1,9})]|[^.\\[]+");

    public static Field root(Json json) {
        return new Field("", json);
    }

    public boolean isText() {
        return is(Kind.TEXT);
    }

    public boolean isNumber() {
        return is(Kind.NUMBER);
    }

    public boolean isNull() {
        return is(Kind.NULL);
    }

    public boolean isObject() {
        return json instanceof Json.Members;
    }

    public boolean isList() {
        return json instanceof Json.Items || json instanceof Json.Numbers;
    }

    private boolean is(Kind kind) {
        return json instanceof Json.Scalar scalar && scalar.kind() == kind;
    }

    public String text() {
        return scalar(Kind.TEXT, "text in quotes");
    }

    /** Text, or a number as it was spelt. */
    public String label() {
        return isNumber() ? scalar(Kind.NUMBER, "") : text();
    }

    public boolean truth() {
        return Boolean.parseBoolean(scalar(Kind.TRUTH, "true or false"));
    }

    public double number() {
        return Double.parseDouble(scalar(Kind.NUMBER, isText() ? "a number, without quotes" : "a number"));
    }

    public long wholeNumber(long least, long most) {
        double number = number();
        if (number != Math.rint(number) || number < (double) least || number > (double) most) {
            throw expected("a whole number from " + Words.count(least) + " to " + Words.count(most));
        }
        return (long) number;
    }

    /** One of some words, which may be given in any letter case. */
    public String oneOf(List<String> words) {
        String given = scalar(Kind.TEXT, "one of " + Words.list(words));
        String word = given.strip().toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw fault(Words.quote(given) + " is not known" + Words.suggestion(word, words) + " The choices are "
                    + String.join(", ", words));
        }
        return word;
    }

    /** A list of numbers, with NaN for null. Leave the array unchanged. */
    public double[] numbers() {
        if (json instanceof Json.Numbers numbers) {
            return numbers.values();
        }
        if (!isList()) {
            throw expected("a list of numbers, such as [0.2, 0.8]");
        }
        return items().stream()
                .mapToDouble(item -> item.isNull() ? Double.NaN : item.number())
                .toArray();
    }

    /** A view of a list's items. */
    public List<Field> items() {
        if (!isList()) {
            throw expected("a list in [ ]");
        }
        return new AbstractList<>() {
            @Override
            public Field get(int index) {
                return new Field(
                        path + "[" + index + "]",
                        json instanceof Json.Items list
                                ? list.items().get(index)
                                : JsonInput.unpacked(numbers()[index], json.place()));
            }

            @Override
            public int size() {
                return json instanceof Json.Items list ? list.items().size() : numbers().length;
            }
        };
    }

    /** A list's items, or else this value alone. */
    public List<Field> oneOrMore() {
        return isList() ? items() : List.of(this);
    }

    public Json.Members members() {
        if (json instanceof Json.Members members) {
            return members;
        }
        throw expected("an object in { }");
    }

    /** Refuses any key but these, and names the nearest. */
    public Field allowing(List<String> known) {
        for (String key : members().keys()) {
            if (!known.contains(key)) {
                throw get(key).fault("is not a known key" + Words.suggestion(key, known) + " The keys here are "
                        + String.join(", ", known));
            }
        }
        return this;
    }

    /** A member that must be there, though it may be null. */
    public Field get(String key) {
        String way = (path.isEmpty() ? "" : path + ".") + Words.printable(key);
        Json value = members().get(key);
        if (value == null) {
            throw new InvalidProblemException(way, "is missing; add it");
        }
        return new Field(way, value);
    }

    public boolean has(String key) {
        return members().get(key) != null;
    }

    /** A member, unless it is absent or null. */
    public Optional<Field> find(String key) {
        return has(key) ? Optional.of(get(key)).filter(field -> !field.isNull()) : Optional.empty();
    }

    /** Where the value at a path below this one stands, or else the nearest value on the way to it. */
    public Json.Place placeOf(String below) {
        Field field = this;
        for (MatchResult step : STEP.matcher(below).results().toList()) {
            if (step.group(1) == null) {
                // The solver gives no index to the only term of a list.
                field = field.isList() && field.items().size() == 1
                        ? field.items().get(0)
                        : field;
                if (!field.isObject() || !field.has(step.group())) {
                    break;
                }
                field = field.get(step.group());
            } else if (field.isList()
                    && Integer.parseInt(step.group(1)) < field.items().size()) {
                field = field.items().get(Integer.parseInt(step.group(1)));
            }
        }
        return field.json.equals(json) ? Json.Place.NOWHERE : field.json.place();
    }

    public InvalidProblemException fault(String reason) {
        return new InvalidProblemException(path, reason);
    }

    /** A refusal that shows the value, and says what to give instead. */
    public InvalidProblemException expected(String wanted) {
        String found = json instanceof Json.Scalar scalar
                ? isText() ? Words.quote(scalar.text()) : scalar.text()
                : isList() ? "a list" : "an object";
        return fault("is " + found + "; give " + wanted);
    }

    private String scalar(Kind kind, String wanted) {
        if (json instanceof Json.Scalar scalar && scalar.kind() == kind) {
            return scalar.text();
        }
        throw expected(wanted);
    }
}

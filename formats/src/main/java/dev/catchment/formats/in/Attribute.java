package dev.catchment.formats.in;

import dev.catchment.formats.text.DecimalMark;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A column of the targets' own table that the problem does not use.
 *
 * @param numeric whether its values are numbers, spelt with a decimal point and no thousands marks
 * @param values one per target; empty where it has none
 */
public record Attribute(String name, boolean numeric, List<String> values) {
    /** No zero leads a number and none has more digits than a double holds, or it would be a code. */
    private static final String NUMBER = "-?(0|[1-9]\\d{0,14})([%s]\\d+)?([eE][-+]?\\d{1,2})?";

    /** A column of a format that has no types. It is numeric if it has values, and all are plainly numbers. */
    static Attribute inferred(String name, List<String> values, DecimalMark mark) {
        Predicate<String> isNumber = Pattern.compile(NUMBER.replace("%s", mark == DecimalMark.POINT ? "." : ","))
                .asMatchPredicate();
        boolean numeric = values.stream().anyMatch(isNumber) && values.stream().allMatch(isNumber.or(String::isEmpty));
        return new Attribute(
                name,
                numeric,
                numeric ? values.stream().map(value -> value.replace(',', '.')).toList() : values);
    }
}

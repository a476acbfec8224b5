package dev.catchment.formats.table;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the numbers in a table's rows, and refuses what is missing, unreadable or ambiguous. */
public final class Numbers {
    private final PointTable table;
    private final Map<Integer, DecimalMark> marks = new LinkedHashMap<>();
    private final @Nullable DecimalMark otherwise;

    /**
     * Settles how the numbers in some columns are written. The first value in a column that shows its decimal mark
     * decides; a column with none, as in 1.250, follows the others.
     *
     * @param chosen the user's choice, which overrides that
     */
    public Numbers(PointTable table, List<Integer> numeric, @Nullable DecimalMark chosen) {
        this.table = table;
        otherwise = chosen != null ? chosen : table.table().isBare() ? DecimalMark.POINT : settle(numeric);
    }

    private @Nullable DecimalMark settle(List<Integer> numeric) {
        boolean commas = false;
        for (Row row : table.table()) {
            if (marks.size() == numeric.size()) {
                break;
            }
            for (int column : table.isData(row) ? numeric : List.<Integer>of()) {
                if (!marks.containsKey(column) && !row.isNumber(column)) {
                    marks.compute(column, (key, none) -> DecimalMark.shownBy(row.get(column)));
                    commas |= row.get(column).contains(",");
                }
            }
        }
        // Spreadsheets separate with semicolons just where the comma is the decimal mark.
        DecimalMark usual = commas && table.table().separator() == ';' ? DecimalMark.COMMA : null;
        return marks.values().stream().findFirst().orElse(usual);
    }

    /** The table's decimal mark, or null if nothing in it shows which it uses. */
    public @Nullable DecimalMark mark() {
        return otherwise;
    }

    /** Whether a field is an angle with its units or its hemisphere, and not a plain number. */
    public boolean isAngle(Row row, int column) {
        return !DecimalMark.isNumber(row.get(column)) && !Double.isNaN(CoordinateText.angle(row.get(column)));
    }

    /** A coordinate: a number, or on the first two axes an angle. */
    public double coordinate(Row row, int column, int axis) {
        double value = parse(row, column);
        if (Double.isFinite(value) || axis > 1 || !isAngle(row, column)) {
            return checked(row, column, value);
        }
        String text = row.get(column);
        if (CoordinateText.axis(text) == 1 - axis) {
            throw table.file()
                    .fault(
                            table.place(row.line(), column),
                            Words.quote(text) + " is a " + (axis == 0 ? "latitude" : "longitude")
                                    + " by its hemisphere, and this column holds the other; exchange the two");
        }
        return CoordinateText.angle(text);
    }

    public double get(Row row, int column) {
        return checked(row, column, parse(row, column));
    }

    private @Nullable DecimalMark mark(Row row, int column) {
        return row.isNumber(column) ? DecimalMark.POINT : marks.getOrDefault(column, otherwise);
    }

    private double parse(Row row, int column) {
        return Objects.requireNonNullElse(mark(row, column), DecimalMark.POINT).parse(row.get(column));
    }

    private double checked(Row row, int column, double value) {
        if (!Double.isFinite(value)
                || (mark(row, column) == null && row.get(column).contains(","))) {
            throw table.file().fault(table.place(row.line(), column), whyUnreadable(row.get(column), value));
        }
        return value;
    }

    private String whyUnreadable(String text, double value) {
        if (text.isEmpty()) {
            return "the value is missing; fill it in, or remove the row";
        } else if (Double.isFinite(value)) {
            return Words.quote(text) + " could have a decimal comma or a thousands comma; say which mark is the"
                    + " decimal one with --decimal, or with \"decimal\" beside \"file\"";
        } else if (Double.isNaN(value) && DecimalMark.isNumber(text)) {
            return Words.quote(text) + " has another decimal mark than the other numbers; write them all alike";
        }
        return Words.quote(text) + " is not a finite number; write one such as 12.5, or remove the row"
                + (table.hasHeader() ? "" : " (with no header, the columns are the coordinates and then the mass)");
    }
}

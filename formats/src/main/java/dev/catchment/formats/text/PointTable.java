package dev.catchment.formats.text;

import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with one point in each row: where its data starts, and which columns hold the coordinates. */
public final class PointTable {
    private final Table table;
    private final Row first;
    private final boolean headed;
    private final Columns columns;
    private final List<Integer> position;

    /**
     * Finds the header, below any title, and the coordinates.
     *
     * @param named the coordinates' columns if the user chose them, or else empty
     * @param dimension the domain's, if that is known
     */
    public PointTable(Table table, List<String> named, @Nullable Integer dimension) {
        this.table = table;
        List<Row> head = table.head();
        if (head.isEmpty()) {
            table.forEach(malformed -> {});
            throw file().fault("has no rows; give one for each point");
        }
        Row header = header(head, named);
        headed = header != null;
        first = header != null
                ? header
                : head.stream().filter(Row::holdsData).findFirst().orElseThrow();
        columns = new Columns(file(), headed ? first.fields() : Collections.nCopies(first.width(), ""));
        if (!named.isEmpty()) {
            position = named.stream().map(columns::named).toList();
        } else {
            position = headed ? columns.position(dimension) : leadingColumns(dimension);
        }
    }

    private @Nullable Row header(List<Row> head, List<String> named) {
        for (int axes = 2; axes >= 1; axes--) {
            for (Row row : head) {
                if (namesCoordinates(row, named, axes)) {
                    return row;
                }
            }
        }
        // Unknown names just above the data are still a header: to skip them would be to guess at the columns.
        Row above = null;
        for (Row row : head) {
            if (row.holdsData()) {
                return above != null && (above.width() > 1 || row.width() == 1) ? above : null;
            }
            above = row.isComment() ? above : row;
        }
        return head.get(0);
    }

    private boolean namesCoordinates(Row row, List<String> named, int axes) {
        Columns candidate = new Columns(file(), row.fields());
        if (named.isEmpty() || named.stream().allMatch(DecimalMark::isNumber)) {
            return candidate.usualAxes() >= axes && (axes > 1 || !row.holdsData());
        }
        return named.stream().allMatch(name -> candidate.lookUp(name).isPresent());
    }

    private List<Integer> leadingColumns(@Nullable Integer dimension) {
        int axes = dimension != null ? dimension : Math.min(first.width(), 2);
        if (first.width() < axes || first.width() > axes + 1) {
            throw file().fault(
                            "line " + first.line(),
                            "has " + first.width() + " values and no header above it, so they must be " + axes
                                    + " coordinates and at most a mass; add a header such as id,x,y,mass"
                                    + (dimension == null ? ", or give the domain" : ""));
        }
        return IntStream.range(0, axes).boxed().toList();
    }

    public InputFile file() {
        return table.text().file();
    }

    public Table table() {
        return table;
    }

    public boolean hasHeader() {
        return headed;
    }

    public Columns columns() {
        return columns;
    }

    /** The coordinates' columns, in the order of the axes. */
    public List<Integer> position() {
        return position;
    }

    /** The number of columns, with any that the header leaves unnamed. */
    public int width() {
        return headed ? first.raw().size() : first.width();
    }

    /** Goes through the rows of data. */
    public void forEach(Consumer<Row> action) {
        int width = width();
        for (Row row : table) {
            if (!isData(row)) {
                continue;
            }
            if (row.width() > width) {
                throw file().fault(
                                "line " + row.line() + ", column " + row.width(),
                                Words.quote(row.get(row.width() - 1)) + " is beyond the " + width + " columns of line "
                                        + first.line() + "; put quotes around any value that holds the separator");
            }
            action.accept(row);
        }
    }

    private boolean isData(Row row) {
        return (headed ? row.line() > first.line() : row.line() >= first.line())
                && !(row.isComment() && (row.raw().size() == 1 || row.get(0).startsWith("# ")));
    }

    /** A field's place, as a message names it. */
    public String place(long line, int column) {
        String name = columns.names().get(column);
        return "line " + line + ", column " + (column + 1) + (name.isEmpty() ? "" : " (" + Words.printable(name) + ")");
    }

    /**
     * Settles how the numbers in some columns are written. The first value in a column that shows its decimal mark
     * decides; a column with none, as in 1.250, follows the others.
     *
     * @param chosen the user's choice, which overrides that
     */
    public Numbers numbers(List<Integer> numeric, @Nullable DecimalMark chosen) {
        Map<Integer, DecimalMark> marks = new LinkedHashMap<>();
        if (chosen != null) {
            return new Numbers(marks, chosen);
        }
        boolean commas = false;
        for (Row row : table) {
            if (marks.size() == numeric.size()) {
                break;
            }
            for (int column : isData(row) ? numeric : List.<Integer>of()) {
                if (!marks.containsKey(column)) {
                    marks.compute(column, (key, none) -> DecimalMark.shownBy(row.get(column)));
                    commas |= row.get(column).contains(",");
                }
            }
        }
        // Spreadsheets separate with semicolons just where the comma is the decimal mark.
        DecimalMark usual = commas && table.separator() == ';' ? DecimalMark.COMMA : null;
        return new Numbers(marks, marks.values().stream().findFirst().orElse(usual));
    }

    /** Reads the numbers in rows, and refuses what is missing, unreadable or ambiguous. */
    public final class Numbers {
        private final Map<Integer, DecimalMark> marks;
        private final @Nullable DecimalMark otherwise;

        private Numbers(Map<Integer, DecimalMark> marks, @Nullable DecimalMark otherwise) {
            this.marks = marks;
            this.otherwise = otherwise;
        }

        /** Whether nothing in the file shows which decimal mark it uses. */
        public boolean isUnsettled() {
            return otherwise == null;
        }

        public Point position(Row row) {
            double[] coordinates = new double[position.size()];
            for (int axis = 0; axis < coordinates.length; axis++) {
                coordinates[axis] = get(row, position.get(axis));
            }
            return Point.of(coordinates);
        }

        public double get(Row row, int column) {
            String text = row.get(column);
            DecimalMark mark = marks.getOrDefault(column, otherwise);
            double value = Objects.requireNonNullElse(mark, DecimalMark.POINT).parse(text);
            if (!Double.isFinite(value) || (mark == null && text.contains(","))) {
                throw refusal(row, column, value);
            }
            return value;
        }

        private InvalidProblemException refusal(Row row, int column, double value) {
            String text = row.get(column);
            String reason;
            if (text.isEmpty()) {
                reason = "the value is missing; fill it in, or remove the row";
            } else if (Double.isFinite(value)) {
                reason = Words.quote(text) + " could have a decimal comma or a thousands comma; say which mark is the"
                        + " decimal one with --decimal, or with \"decimal\" beside \"file\"";
            } else if (Double.isNaN(value) && DecimalMark.isNumber(text)) {
                reason = Words.quote(text) + " has another decimal mark than the other numbers; write them all alike";
            } else {
                reason = Words.quote(text) + " is not a finite number; write one such as 12.5, or remove the row"
                        + (headed ? "" : " (with no header, the columns are the coordinates and then the mass)");
            }
            return file().fault(place(row.line(), column), reason);
        }
    }
}

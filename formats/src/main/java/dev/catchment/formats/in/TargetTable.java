package dev.catchment.formats.in;

import dev.catchment.formats.text.Columns;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.PointTable;
import dev.catchment.formats.text.Row;
import dev.catchment.formats.text.Table;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Point;
import dev.catchment.solver.Target;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Targets from CSV or other delimited text. */
final class TargetTable {
    private final PointTable table;
    private final Columns columns;
    private final ColumnChoice choice;
    private final Reading reading;
    private final OptionalInt mass;

    private final List<Point> positions = new ArrayList<>();
    private final DoubleArrayList masses = new DoubleArrayList();
    private final LongArrayList lines = new LongArrayList();
    private final Map<Integer, List<String>> labels = new HashMap<>();
    private @Nullable Row last;
    private @Nullable String doubtfulMass;

    private TargetTable(PointTable table, ColumnChoice choice, Reading reading) {
        this.table = table;
        this.choice = choice;
        this.reading = reading;
        columns = table.columns();
        int axes = table.position().size();
        boolean massFollows =
                !table.hasHeader() && choice.position().isEmpty() && choice.mass() == null && table.width() > axes;
        mass = massFollows ? OptionalInt.of(axes) : choice.massIn(columns, table.file(), reading);
    }

    static TargetList read(Text text, ColumnChoice choice, @Nullable Integer dimension, Reading reading) {
        PointTable table = new PointTable(Table.of(text), choice.position(), dimension);
        if (!table.hasHeader() && dimension == null && choice.position().isEmpty() && table.width() == 3) {
            reading.warn(
                    "columns-guessed",
                    text.file().name() + " has no header and the problem has no domain, so its columns were read as"
                            + " x, y and mass. For 3-D positions, add the header x,y,z.");
        }
        return new TargetTable(table, choice, reading).read();
    }

    private TargetList read() {
        List<Integer> numeric = new ArrayList<>(table.position());
        mass.stream().filter(column -> !numeric.contains(column)).forEach(numeric::add);
        PointTable.Numbers numbers = table.numbers(numeric, choice.decimal());
        choice.idsIn(columns).forEach(column -> labels.put(column, new ArrayList<>()));
        table.forEach(row -> add(row, numbers));
        if (last == null) {
            throw table.file().fault("has a header but no targets; add a row for each");
        }
        refuseTotals(last);
        if (doubtfulMass != null) {
            reading.warn(
                    "decimal-mark-guessed",
                    "In " + table.file().name() + ", the point in masses such as " + Words.quote(doubtfulMass)
                            + " was read as a decimal point. If it groups thousands, use --decimal , or \"decimal\".");
        }
        TargetList.Origin origin = new TargetList.Origin(table.file(), this::place);
        OptionalInt id = choice.idIn(columns, this::labels, origin, reading);
        List<Target> targets = IntStream.range(0, positions.size())
                .mapToObj(i -> new Target(
                        id.isPresent() ? labels(id.getAsInt()).get(i) : Integer.toString(i + 1),
                        positions.get(i),
                        masses.getDouble(i)))
                .toList();
        reading.note(ColumnChoice.note(
                table.file(),
                targets.size(),
                table.position().stream().map(columns::describe).collect(Collectors.joining(", ")),
                mass.isPresent() ? columns.describe(mass.getAsInt()) : null,
                id.isPresent() ? columns.describe(id.getAsInt()) : null));
        return new TargetList(targets, table.position().stream().allMatch(columns::isAngle), origin);
    }

    private void add(Row row, PointTable.Numbers numbers) {
        reading.checkTargets(table.file(), positions.size() + 1);
        positions.add(numbers.position(row));
        masses.add(mass.isPresent() ? numbers.get(row, mass.getAsInt()) : 1);
        lines.add(row.line());
        labels.forEach((column, values) -> values.add(row.get(column)));
        last = row;
        if (mass.isPresent()
                && numbers.isUnsettled()
                && table.table().separator() == ';'
                && DecimalMark.isAmbiguous(row.get(mass.getAsInt()))) {
            doubtfulMass = row.get(mass.getAsInt());
        }
    }

    /** A spreadsheet's last row is sometimes the sum of the others, and would pass for a very large target. */
    private void refuseTotals(Row row) {
        int others = positions.size() - 1;
        double sum = positions.stream().limit(others).mapToDouble(p -> p.get(0)).sum();
        double mark = positions.get(others).get(0);
        if (others > 1
                && Math.abs(sum - mark) <= 1e-3 * Math.abs(mark)
                && row.fields().stream().anyMatch(field -> field.matches("(?i)(grand )?(totals?|sum):?"))) {
            throw table.file().fault("line " + row.line(), "this is a row of totals, not a target; remove it");
        }
    }

    private List<String> labels(int column) {
        return Objects.requireNonNull(labels.get(column));
    }

    private String place(int target, String key) {
        long line = lines.getLong(target);
        return switch (key) {
            case "mass" -> table.place(line, mass.orElseThrow());
            case "position" -> table.place(line, table.position().get(0));
            case "id" -> table.place(line, choice.idsIn(columns).get(0));
            default -> "line " + line;
        };
    }
}

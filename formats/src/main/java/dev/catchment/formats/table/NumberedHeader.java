package dev.catchment.formats.table;

import dev.catchment.solver.Warning;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A first row that only numbers the columns from 0, as pandas writes an array.
 *
 * @param row that row
 * @param indexed whether the first column likewise only numbers the rows
 */
public record NumberedHeader(Row row, boolean indexed) {
    /** So long a run of 0, 1, 2 ... is no accident, even above whole numbers. */
    private static final int CONVINCING = 4;

    /**
     * Finds such a header. With no index column it could be data, so whichever way it is read there is a warning.
     *
     * @param chosen whether the user says that the first row of numbers is a header
     */
    public static Optional<NumberedHeader> of(Table table, @Nullable Boolean chosen, Consumer<Warning> warnings) {
        List<Row> data = table.head().stream().filter(Row::holdsData).toList();
        if (table.isBare() || data.size() < 2 || Boolean.FALSE.equals(chosen)) {
            return Optional.empty();
        }
        Row first = data.get(0);
        boolean indexed = first.get(0).isEmpty();
        List<String> labels = first.fields().subList(indexed ? 1 : 0, first.width());
        boolean counts =
                IntStream.range(0, labels.size()).allMatch(i -> labels.get(i).equals(Integer.toString(i)));
        if (chosen != null || (counts && indexed)) {
            return Optional.of(new NumberedHeader(first, indexed));
        }
        if (!counts) {
            return Optional.empty();
        }
        boolean fractions =
                data.stream().flatMap(row -> row.fields().stream()).anyMatch(field -> !field.matches("-?\\d+"));
        boolean countsOn = data.get(1).get(0).equals(Integer.toString(labels.size()));
        boolean header = labels.size() > 1 && (fractions || (labels.size() >= CONVINCING && !countsOn));
        warnings.accept(new Warning(
                "header-guessed",
                "In " + table.file().name() + ", " + table.place(first.line())
                        + " numbers the columns from 0, as a header from pandas does. It was read as "
                        + (header ? "a header" : "data")
                        + "; if it is not, give \"header\": " + !header + " beside \"file\"."));
        return header ? Optional.of(new NumberedHeader(first, false)) : Optional.empty();
    }
}

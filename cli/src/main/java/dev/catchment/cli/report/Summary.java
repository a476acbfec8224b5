package dev.catchment.cli.report;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result in a few lines, for a person. */
public final class Summary {
    private static final int MOST_CELLS = 12;
    private static final int MOST_DIGITS = 15;

    private Summary() {}

    public static List<String> of(String title, Result result, List<String> notes) {
        List<String> lines = new ArrayList<>();
        int levels = result.levels().size();
        lines.add(String.format(
                Locale.ROOT,
                "%s: %s (%s) after %d %s in %.2f s",
                title,
                result.converged() ? "converged" : "NOT converged",
                result.stopReason().code(),
                levels,
                levels == 1 ? "level" : "levels",
                result.solveSeconds()));
        int digits = digits(result.bounds());
        String unit = result.cost() instanceof GroundCost.Geodesic
                ? " km"
                : suffix(result.units().cost());
        String length = result.units().cost() == null ? unit : unit.replaceFirst("[²^].*", "");
        lines.add("  Transport cost  " + round(result.transportCost(), digits, RoundingMode.HALF_EVEN) + unit);
        lines.add("  Bounds          " + interval(result.bounds())
                + (result.bounds().proven() ? ", proven" : ", with the integration error estimated"));
        result.wasserstein()
                .ifPresent(it -> lines.add("  Distance        " + round(it.distance(), digits, RoundingMode.HALF_EVEN)
                        + length + " (Wasserstein, order " + figure(it.order()) + ")"));
        lines.add(String.format(Locale.ROOT, "  Mass error      %.1e", result.massError()));
        lines.add("  Total mass      " + round(result.totalMass(), 10, RoundingMode.HALF_EVEN)
                + suffix(result.units().amount()));
        lines.add("  Domain          " + corner(result.domain().min()) + " to "
                + corner(result.domain().max())
                + Optional.ofNullable(result.crs())
                        .flatMap(Crs::read)
                        .map(crs -> " in " + crs)
                        .orElse(""));
        notes.forEach(note -> lines.add("  Read            " + note));
        lines.add("");
        cells(result).forEach(line -> lines.add("  " + line));
        lines.add("");
        lines.addAll(cautions(result));
        return lines;
    }

    private static String suffix(@Nullable String unit) {
        return unit == null ? "" : " " + Words.printable(unit);
    }

    private static String corner(Point point) {
        return Arrays.stream(point.toArray())
                .mapToObj(x -> round(x, 10, RoundingMode.HALF_EVEN))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** What a user should hear even if the result itself goes to a program. */
    public static List<String> cautions(Result result) {
        Stream<String> stop = result.converged()
                ? Stream.empty()
                : Stream.of("Not converged (" + result.stopReason().code() + "): the bounds still hold.");
        return Stream.concat(stop, result.warnings().stream().map(it -> "Warning (" + it.code() + "): " + it.message()))
                .toList();
    }

    private static List<String> cells(Result result) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("cell", "share", "amount", "mean cost", "shift")));
        for (Cell cell : result.cells().subList(0, Math.min(result.cells().size(), MOST_CELLS))) {
            rows.add(List.of(
                    cell.id(),
                    round(100 * cell.mass(), 4, RoundingMode.HALF_EVEN) + "%",
                    figure(cell.mass() * result.totalMass()),
                    cell.mass() > 0 ? figure(cell.cost() / cell.mass()) : "-",
                    cell.shift() == null ? "-" : figure(cell.shift())));
        }
        List<String> lines = new ArrayList<>(aligned(rows));
        if (result.cells().size() > MOST_CELLS) {
            lines.add("... and " + Words.count(result.cells().size() - MOST_CELLS) + " more, in cells.csv with --out");
        }
        return lines;
    }

    /** Rows of equal length as lines, with their columns lined up. */
    public static List<String> aligned(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                line.append(row.get(column))
                        .append(" ".repeat(widths[column] + 2 - row.get(column).length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    /** Bounds rounded outward, so that they still hold as printed. */
    public static String interval(Bounds bounds) {
        int digits = digits(bounds);
        return round(bounds.lower(), digits, RoundingMode.FLOOR) + " to "
                + round(bounds.upper(), digits, RoundingMode.CEILING)
                + String.format(Locale.ROOT, " (gap %.1e)", gap(bounds));
    }

    private static double gap(Bounds bounds) {
        return bounds.upper() > 0 ? (bounds.upper() - bounds.lower()) / bounds.upper() : 0;
    }

    /** The digits that the bounds share, and two more. */
    private static int digits(Bounds bounds) {
        return (int) Math.min(MOST_DIGITS, Math.max(3, 2 + Math.ceil(-Math.log10(gap(bounds)))));
    }

    private static String figure(double value) {
        return round(value, 6, RoundingMode.HALF_EVEN);
    }

    private static String round(double value, int digits, RoundingMode mode) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(Math.max(1, digits), mode))
                .stripTrailingZeros();
        return Math.abs(value) < 1e-5 || Math.abs(value) >= 1e15 ? rounded.toString() : rounded.toPlainString();
    }
}

package dev.catchment.cli.report;

import static dev.catchment.cli.report.Figures.figure;
import static dev.catchment.cli.report.Figures.round;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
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
    private static final int MOST_DIGITS = 15;

    /** With bounds farther apart than this, one figure would claim more than is known. */
    private static final double WIDE = 0.01;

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
        String unit = result.cost() instanceof GroundCost.Geodesic
                ? " km"
                : suffix(result.units().cost());
        PlanLines plan = new PlanLines(result, unit, suffix(result.units().amount()));
        lines.addAll(plan.lead());
        lines.addAll(cost(result, unit, plan.transportCostNote()));
        lines.addAll(plan.details());
        lines.add(String.format(Locale.ROOT, "  Mass error      %.1e", result.massError()));
        lines.add("  Total mass      " + round(result.totalMass(), 10)
                + suffix(result.units().amount()));
        lines.add("  Domain          " + corner(result.domain().min()) + " to "
                + corner(result.domain().max())
                + Optional.ofNullable(result.crs())
                        .flatMap(Crs::read)
                        .map(crs -> " in " + crs)
                        .orElse("")
                + (result.periodic().contains(true) ? ", periodic along " + periodicAxes(result) : ""));
        notes.forEach(note -> lines.add("  Read            " + note));
        lines.add("");
        CellTable.of(result).forEach(line -> lines.add("  " + line));
        lines.add("");
        lines.addAll(cautions(result));
        return lines;
    }

    private static List<String> cost(Result result, String unit, String note) {
        Bounds bounds = result.bounds();
        int digits = digits(bounds);
        boolean wide = gap(bounds) > WIDE;
        String estimate = round(result.transportCost(), digits) + unit + note;
        String proof = bounds.proven() ? ", proven" : ", with the integration error estimated";
        List<String> lines = new ArrayList<>(
                wide
                        ? List.of(
                                "  Transport cost  " + range(bounds, 1) + unit + gapNote(bounds) + proof,
                                "  Best estimate   " + estimate)
                        : List.of("  Transport cost  " + estimate, "  Bounds          " + interval(bounds) + proof));
        String length = result.units().cost() == null ? unit : unit.replaceFirst("[²^].*", "");
        result.wasserstein()
                .ifPresent(it -> lines.add(
                        "  Distance        " + (wide ? range(bounds, it.order()) : round(it.distance(), digits))
                                + length + " (Wasserstein, order " + figure(it.order()) + ")"));
        return lines;
    }

    private static String periodicAxes(Result result) {
        return IntStream.range(0, result.periodic().size())
                .filter(result.periodic()::get)
                .mapToObj(axis -> "xyzw".substring(axis, axis + 1))
                .collect(Collectors.joining(", "));
    }

    private static String suffix(@Nullable String unit) {
        return unit == null ? "" : " " + Words.printable(unit);
    }

    private static String corner(Point point) {
        return Arrays.stream(point.toArray()).mapToObj(x -> round(x, 10)).collect(Collectors.joining(", ", "[", "]"));
    }

    /** What a user should hear even if the result itself goes to a program. */
    public static List<String> cautions(Result result) {
        Stream<String> stop = result.converged()
                ? Stream.empty()
                : Stream.of("Not converged (" + result.stopReason().code() + "): the bounds still hold.");
        return Stream.concat(stop, result.warnings().stream().map(it -> "Warning (" + it.code() + "): " + it.message()))
                .toList();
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
        return range(bounds, 1) + gapNote(bounds);
    }

    /** The same for a root of the bounds. */
    private static String range(Bounds bounds, double order) {
        int digits = digits(bounds);
        return round(Math.pow(bounds.lower(), 1 / order), digits, RoundingMode.FLOOR) + " to "
                + round(Math.pow(bounds.upper(), 1 / order), digits, RoundingMode.CEILING);
    }

    private static String gapNote(Bounds bounds) {
        return String.format(Locale.ROOT, " (gap %.1e)", gap(bounds));
    }

    private static double gap(Bounds bounds) {
        return bounds.upper() > 0 ? (bounds.upper() - bounds.lower()) / bounds.upper() : 0;
    }

    /** The digits that the bounds share, and two more. */
    private static int digits(Bounds bounds) {
        return (int) Math.min(MOST_DIGITS, Math.max(3, 2 + Math.ceil(-Math.log10(gap(bounds)))));
    }
}

package dev.catchment.cli.report;

import static dev.catchment.cli.report.Figures.figure;
import static dev.catchment.cli.report.Figures.percent;

import dev.catchment.formats.result.Fill;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A result's first cells as a table, with only the columns that its kind of problem fills. */
final class CellTable {
    private static final int MOST_CELLS = 12;

    private CellTable() {}

    static List<String> of(Result result) {
        Map<String, Function<Cell, String>> columns = columns(result);
        List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
        result.cells().stream()
                .limit(MOST_CELLS)
                .forEach(cell -> rows.add(columns.values().stream()
                        .map(column -> column.apply(cell))
                        .toList()));
        List<String> lines = new ArrayList<>(Summary.aligned(rows));
        if (result.cells().size() > MOST_CELLS) {
            lines.add("... and " + Words.count(result.cells().size() - MOST_CELLS) + " more, in cells.csv with --out");
        }
        return lines;
    }

    private static Map<String, Function<Cell, String>> columns(Result result) {
        Map<String, Function<Cell, String>> columns = new LinkedHashMap<>();
        columns.put("cell", Cell::id);
        if (result.relocation() != null) {
            columns.put(
                    "position",
                    cell -> Arrays.stream(cell.position().toArray())
                            .mapToObj(x -> Figures.round(x, 7))
                            .collect(Collectors.joining(", ")));
        }
        columns.put("share", cell -> percent(cell.mass()));
        columns.put("amount", cell -> figure(cell.mass() * result.totalMass()));
        Result.Rebalancing rebalancing = result.rebalancing();
        if (rebalancing != null) {
            columns.put(
                    "was",
                    cell -> figure(rebalancing.currentLoads().get(result.cells().indexOf(cell))));
        }
        if (Fill.appliesTo(result)) {
            if (result.cells().stream().anyMatch(cell -> Fill.of(cell, result).min() > 0)) {
                columns.put("min", cell -> figure(Fill.of(cell, result).min()));
            }
            if (result.cells().stream().anyMatch(cell -> Fill.of(cell, result).max() != null)) {
                columns.put("max", cell -> orDash(Fill.of(cell, result).max(), Figures::figure));
                columns.put("full", cell -> orDash(Fill.of(cell, result).full(), Figures::percent));
            }
            columns.put("binds", cell -> Fill.of(cell, result).binds().replaceFirst("^$", "-"));
        }
        columns.put("mean cost", cell -> cell.mass() > 0 ? figure(cell.cost() / cell.mass()) : "-");
        if (result.cells().stream().anyMatch(cell -> cell.farthest() != null)) {
            columns.put("farthest", cell -> orDash(cell.farthest(), Figures::figure));
        }
        columns.put("shift", cell -> orDash(cell.shift(), Figures::figure));
        return columns;
    }

    private static String orDash(@Nullable Double value, Function<Double, String> spelling) {
        return value == null ? "-" : spelling.apply(value);
    }
}

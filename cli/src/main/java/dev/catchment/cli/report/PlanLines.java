package dev.catchment.cli.report;

import static dev.catchment.cli.report.Figures.figure;
import static dev.catchment.cli.report.Figures.percent;
import static dev.catchment.cli.report.Figures.round;

import dev.catchment.formats.result.Fill;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The lines of a summary that a planner looks for: what the balance costs, who is left out, and what was moved.
 *
 * @param costUnit with a space before it, or empty
 * @param amountUnit the same
 */
record PlanLines(Result result, String costUnit, String amountUnit) {

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        Optional.ofNullable(result.nearestCost()).ifPresent(cost -> lines.add("  Nearest target  " + nearest(cost)));
        result.cells().stream()
                .filter(cell -> cell.farthest() != null)
                .max(Comparator.comparingDouble(PlanLines::farthest))
                .ifPresent(cell -> lines.add("  Farthest        " + figure(farthest(cell)) + costUnit + ", in cell "
                        + Words.quote(cell.id())));
        Optional.ofNullable(result.unserved()).ifPresent(unserved -> {
            lines.add("  Limits          " + held("max") + " of "
                    + Words.count(result.cells().size()) + " targets at their max, " + held("min") + " at their min");
            lines.add("  Unserved        "
                    + (unserved.mass() > 0
                            ? figure(unserved.amount()) + amountUnit + " (" + percent(unserved.mass()) + ")"
                            : "none"));
        });
        Optional.ofNullable(result.whole())
                .ifPresent(whole -> lines.add("  Whole units     " + Words.count(whole.moved())
                        + " rounded or moved; the plan below costs " + figure(whole.transportCost()) + costUnit
                        + ", and its worst cell is " + round(100 * whole.massError(), 3) + "% off"));
        Optional.ofNullable(result.relocation())
                .ifPresent(moves -> lines.add("  Relocation      " + Words.count(moves.rounds())
                        + (moves.rounds() == 1 ? " round" : " rounds") + " from a cost of " + figure(moves.startCost())
                        + costUnit + (moves.settled() ? ", settled" : ", NOT settled")));
        return lines;
    }

    /** The two costs cannot be compared if one plan serves everybody and the other does not. */
    private String nearest(double cost) {
        String line = round(cost, 4) + costUnit + " if all went there";
        if (cost <= 0 || (result.unserved() != null && result.unserved().mass() > 0)) {
            return line;
        }
        double more = Math.round(1000 * Math.max(0, result.transportCost() / cost - 1)) / 1000.0;
        return line + "; the balance costs " + percent(more) + " more";
    }

    private String held(String limit) {
        return Words.count(result.cells().stream()
                .filter(cell -> Fill.of(cell, result).binds().equals(limit))
                .count());
    }

    private static double farthest(Cell cell) {
        return Objects.requireNonNull(cell.farthest());
    }
}

package dev.catchment.cli.report;

import static dev.catchment.cli.report.Figures.figure;
import static dev.catchment.cli.report.Figures.percent;
import static dev.catchment.cli.report.Figures.round;

import dev.catchment.formats.result.Fill;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Result;
import java.math.RoundingMode;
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
    /** Sums of the same masses in another order differ by less than this share. */
    private static final double ROUNDING = 1e-9;

    /** The costs of the plan that the cells show, where the transport cost is another figure. */
    List<String> lead() {
        List<String> lines = new ArrayList<>();
        result.meanCost()
                .ifPresent(cost ->
                        lines.add("  Mean cost       " + figure(cost) + costUnit + " for those who are served"));
        Optional.ofNullable(result.whole())
                .ifPresent(whole -> lines.add(
                        "  Whole plan      " + figure(whole.transportCost()) + costUnit + overAll() + standing(whole)));
        return lines;
    }

    /** What tells the transport cost apart from the figures before it, or else empty. */
    String transportCostNote() {
        return overAll() + (result.whole() == null ? "" : " if units could be split");
    }

    List<String> details() {
        List<String> lines = new ArrayList<>();
        Optional.ofNullable(result.rebalancing()).ifPresent(rebalancing -> {
            lines.add("  Present plan    " + present(rebalancing));
            lines.add("  Changes         " + Words.count(rebalancing.changedPoints())
                    + (rebalancing.changedPoints() == 1 ? " unit" : " units") + ", with an amount of "
                    + amount(rebalancing.changedAmount(), rebalancing.changedAmount() / result.totalMass()));
        });
        // That cost is over everyone, so it says nothing about a plan that serves only some.
        Optional.ofNullable(result.nearestCost())
                .filter(cost -> servesAll())
                .ifPresent(cost -> lines.add("  Nearest target  " + nearest(cost)));
        result.cells().stream()
                .filter(cell -> cell.farthest() != null)
                .max(Comparator.comparingDouble(PlanLines::farthest))
                .ifPresent(cell -> lines.add("  Farthest        " + figure(farthest(cell)) + costUnit + ", in cell "
                        + Words.quote(cell.id())));
        Optional.ofNullable(result.cutoff())
                .ifPresent(cutoff -> lines.add("  Cutoff          " + figure(cutoff) + costUnit));
        if (Fill.appliesTo(result)) {
            lines.add("  Limits          "
                    + (isUnlimited()
                            ? "none"
                            : held("max") + " of " + Words.count(result.cells().size()) + " targets at their max, "
                                    + held("min") + " at their min"));
        }
        Optional.ofNullable(result.unserved())
                .ifPresent(unserved -> lines.add(
                        "  Unserved        " + (servesAll() ? "none" : amount(unserved.amount(), unserved.mass()))));
        Optional.ofNullable(result.whole())
                .ifPresent(whole -> lines.add("  Whole units     " + Words.count(whole.moved()) + " rounded or moved"));
        Optional.ofNullable(result.relocation())
                .ifPresent(moves -> lines.add("  Relocation      " + Words.count(moves.rounds())
                        + (moves.rounds() == 1 ? " round" : " rounds") + " from a cost of " + figure(moves.startCost())
                        + costUnit + (moves.settled() ? ", settled" : ", NOT settled")));
        return lines;
    }

    private boolean servesAll() {
        return result.unserved() == null || result.unserved().mass() <= 0;
    }

    private boolean isUnlimited() {
        return result.cells().stream().allMatch(cell -> Capacity.ANY.equals(cell.capacity()));
    }

    private String overAll() {
        return servesAll() ? "" : " over all demand";
    }

    private String amount(double amount, double share) {
        return figure(amount) + amountUnit + " (" + percent(share) + ")";
    }

    /** How a whole plan stands to its limits, and to the best that one could do. */
    private String standing(Result.Whole whole) {
        String worst = "its worst cell is " + round(100 * whole.massError(), 3) + "% off";
        Double bound = whole.lowerBound();
        if (!whole.feasible()) {
            return "; it BREAKS the limits, and " + worst;
        } else if (bound == null) {
            return "; " + worst + (Fill.appliesTo(result) ? "" : "; give slack for the cheapest plan within a margin");
        }
        double excess = whole.transportCost() - bound;
        String above = excess <= ROUNDING * bound
                ? "the least possible"
                : (bound > 0 ? round(100 * excess / bound, 2) + "% " : "") + "above its lower bound of "
                        + round(bound, 6, RoundingMode.FLOOR);
        return ", " + above + "; it keeps the limits";
    }

    /** The cost of the plan that the cells show. */
    private double planCost() {
        return result.whole() == null ? result.transportCost() : result.whole().transportCost();
    }

    /** Two plans' costs are compared only if both serve everybody. */
    private String present(Result.Rebalancing rebalancing) {
        double cost = rebalancing.currentCost();
        double served = rebalancing.currentLoads().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum()
                / result.totalMass();
        String line = figure(cost) + costUnit;
        if (served < 1 - ROUNDING || !servesAll()) {
            return line + " over all demand, of which it serves " + percent(served);
        }
        return cost <= 0
                ? line
                : line + "; the new plan costs " + rough(Math.abs(planCost() / cost - 1))
                        + (planCost() > cost ? " more" : " less");
    }

    private String nearest(double cost) {
        String line = round(cost, 4) + costUnit + " if all went there";
        return cost <= 0 || isUnlimited()
                ? line
                : line + "; the balance costs " + rough(Math.max(0, planCost() / cost - 1)) + " more";
    }

    private static String rough(double share) {
        return percent(Math.round(1000 * share) / 1000.0);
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

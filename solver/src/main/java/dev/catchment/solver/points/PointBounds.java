package dev.catchment.solver.points;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Capacities;
import dev.catchment.solver.survey.Tally;
import java.util.List;
import java.util.stream.IntStream;

/** Adds up the surveys of a plan over points, and bounds the least cost by them. docs/method.md derives the bounds. */
public final class PointBounds {
    /** The relative error in a sum of costs or masses that rounding can cause, with a wide margin. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    private final TransportProblem problem;
    private final Capacities capacities;
    private final SolverState state;
    private final double[] prices;
    private final Totals cells;
    private final Pairs borders;
    private final double cost;
    /** The mass that must move for the plan to keep the limits. */
    private final double misplaced;

    private final boolean tied;
    private double regret;

    public PointBounds(Model model, TransportProblem problem, SolverState state, List<Survey> surveys) {
        this.problem = problem;
        this.state = state;
        capacities = model.capacities();
        prices = state.prices();
        tied = model.costs().canTie();
        Tally tally = new Tally(prices.length, model.dimension());
        borders = new Pairs(3 * prices.length);
        for (Survey survey : surveys) {
            tally.addAll(survey.boundary().sites(), survey.active());
            borders.addAll(survey.boundary().sites(), survey.borders(), false);
            regret += survey.regret();
        }
        cells = tally.toTotals();
        cost = Sums.of(cells.costs());
        misplaced = capacities.infeasibility(cells.masses());
    }

    /**
     * What the level is worth.
     *
     * @param best whether the plan is the best for the points themselves, so that it serves all that can be served
     */
    public Outcome outcome(boolean best) {
        double massError = IntStream.range(0, prices.length)
                .mapToDouble(this::massError)
                .max()
                .orElseThrow();
        Bounds bounds = new Bounds(Math.max(0, lower()), upper(best), true);
        return new Outcome(prices, cells, borders.toBorders().pairs(), cost, bounds, massError, tied);
    }

    private double lower() {
        Sums sums = new Sums(2);
        for (int site = 0; site < prices.length; site++) {
            sums.add(0, prices[site] * (due(site) - cells.masses()[site]));
            sums.add(1, Math.abs(prices[site]) * Math.max(due(site), cells.masses()[site]));
        }
        return cost + sums.get(0) - regret - ROUNDING * (cost + sums.get(1));
    }

    /** Where the most is to be served, the best plan leaves no more unserved than this one does once it keeps the limits. */
    private double due(int site) {
        double mass = cells.masses()[site];
        if (site == problem.unserved() && problem.servesMost()) {
            return prices[site] > 0 ? 0 : misplaced < PointSource.CRUMB ? mass + misplaced : 1;
        }
        return capacities.due(site, prices[site], mass);
    }

    /** Misplaced mass can go straight to its site if every pair is allowed, and otherwise by a chain of exchanges. */
    private double upper(boolean best) {
        double repair = problem.mayForbid() ? problem.chainCost() : problem.ceiling();
        double avoidable = problem.servesMost() && !best
                ? cells.masses()[problem.unserved()] - (1 - state.parameters().reachable())
                : 0;
        return Math.min(problem.ceiling(), cost + (misplaced + Math.max(0, avoidable)) * repair) * (1 + ROUNDING);
    }

    /** The share by which a site breaks a limit. */
    private double massError(int site) {
        double mass = cells.masses()[site];
        double within = Math.max(capacities.least(site), Math.min(capacities.most(site), mass));
        return ROUNDING + (Math.abs(mass - within) <= PointSource.DUST ? 0 : Math.abs(mass - within) / within);
    }
}

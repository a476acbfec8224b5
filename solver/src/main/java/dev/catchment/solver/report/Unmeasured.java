package dev.catchment.solver.report;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Capacities;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The answer if time runs out before any level is measured. It stands for the plan that gives every site its share of
 * every point, which keeps the limits and costs no more than the greatest cost.
 */
public final class Unmeasured {
    private Unmeasured() {}

    /** The state with that answer, as a level of no boxes. */
    public static SolverState answer(Model model, SolverState state) {
        Capacities capacities = model.capacities();
        int sites = capacities.size();
        double least = IntStream.range(0, sites).mapToDouble(capacities::least).sum();
        double room = IntStream.range(0, sites).mapToDouble(capacities::most).sum() - least;
        double filled = room > 0 ? Math.max(0, 1 - least) / room : 0;
        double[] masses = new double[sites];
        Arrays.setAll(
                masses, site -> capacities.least(site) + filled * (capacities.most(site) - capacities.least(site)));
        double upper = Math.min(model.costCeiling(), state.search().upperBound());
        double[] costs = Arrays.stream(masses).map(mass -> mass * upper).toArray();
        double[] unknown = new double[sites * model.dimension()];
        Arrays.fill(unknown, Double.NaN);
        Totals cells = new Totals(masses, costs, unknown, Arrays.copyOf(unknown, sites), 0, false);
        double[] prices = state.prices().length == sites ? state.prices() : new double[sites];
        Bounds bounds = new Bounds(0, upper, upper == model.costCeiling());
        return state.judged(
                List.of(), bounds, Totals.NONE, new Outcome(prices, cells, new int[0], upper, bounds, 1, false), 0);
    }
}

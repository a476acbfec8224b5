package dev.catchment.solver.shifts;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;

/**
 * What a level is worth.
 *
 * @param outcome its answer, whose bounds hold even if the boundary was lost
 * @param errors those of its cells' masses
 * @param lost whether the shifts disagree with space that was retired
 */
record LevelBounds(Outcome outcome, MassErrors errors, boolean lost) {
    /** A plan that misses a site's mass by this share of the mass tolerance could not be balanced within its lists. */
    private static final double UNBALANCED = 0.5;

    /** A miss this small is rounding, which reopening would not mend. */
    private static final double ROUNDING = 1e-9;

    /** A gap this many times what the boundary boxes can account for lies in retired space. */
    private static final double UNEXPLAINED = 4;

    /** Hybrid's shifts are its prices, and retired space is sound exactly while they stay within their margin. */
    static LevelBounds hybrid(SolverState state, LevelTotals totals) {
        MassErrors errors = new MassErrors(totals);
        double[] prices = state.prices();
        double overrun = state.search().overrun();
        Bounds bounds = new Bounds(
                totals.lowerBound(overrun),
                Math.min(state.search().upperBound(), totals.upperBound()),
                !totals.cells().estimated() && state.search().solved());
        // Past the margin, boxes may hold sites that nobody listed, and nothing can be said of the cells' masses.
        double massError = Math.max(errors.worst(), overrun > 0 ? 1 : 0);
        Outcome outcome = new Outcome(
                prices,
                totals.cellsWith(totals.perSite(errors::mass), farthest(totals)),
                totals.borders().pairs(),
                totals.dualValue(),
                bounds,
                massError,
                totals.hasTies());
        return new LevelBounds(outcome, errors, !state.parameters().open() && (overrun > 0 || isUnbalanced(totals)));
    }

    /** A cut's corners may lie beyond the border of unserved ground, but the cell does not. */
    private static double[] farthest(LevelTotals totals) {
        int unserved = totals.model().sites().unserved();
        double threshold = unserved == Sites.NONE
                ? Double.POSITIVE_INFINITY
                : totals.model().shares().unservedCost() - totals.prices()[unserved];
        return totals.perSite(site ->
                Math.min(threshold + totals.prices()[site], totals.cells().farthest()[site]));
    }

    /** Classic's shifts come from its borders, and are checked by an audit of the whole domain. */
    static LevelBounds classic(SolverState state, LevelTotals totals, Workers workers) {
        Model model = totals.model();
        double[] shifts = SpanningTree.shifts(totals.borders(), state.prices());
        double explained = totals.regret() * state.parameters().reach();
        LevelTotals audit = Audit.of(model, state.parameters(), shifts, totals.regret(), workers);
        boolean proven = !totals.cells().estimated() && !audit.cells().estimated();
        Bounds bounds = new Bounds(audit.lowerBound(0), totals.upperBound(), proven);
        MassErrors errors = new MassErrors(audit);
        double[] masses =
                totals.perSite(site -> audit.isTied(site) ? totals.cells().masses()[site] : errors.mass(site));
        double massError = totals.worst(site -> audit.isTied(site) ? totals.planError(site) : errors.of(site));
        Outcome outcome = new Outcome(
                shifts,
                totals.cellsWith(masses, audit.cells().farthest()),
                audit.borders().pairs(),
                totals.planCost(),
                bounds,
                massError,
                audit.hasTies());
        double noise = totals.cells().error()
                + audit.cells().error()
                + audit.regret()
                + model.integrationBudget() * bounds.upper();
        return new LevelBounds(
                outcome,
                errors,
                isUnbalanced(totals) || totals.planCost() - audit.dualValue() > UNEXPLAINED * explained + noise);
    }

    private static boolean isUnbalanced(LevelTotals totals) {
        return totals.worst(totals::planError)
                > Math.max(ROUNDING, UNBALANCED * totals.model().problem().massTolerance());
    }
}

package dev.catchment.solver.shifts;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.level.Ledger;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/**
 * What a level is worth.
 *
 * @param outcome its answer, whose bounds hold even if the boundary was lost
 * @param lost whether the shifts disagree with space that was retired
 */
record Appraisal(Outcome outcome, boolean lost) {
    /** A plan that misses a site's mass by this share of the mass tolerance could not be balanced within its lists. */
    private static final double UNBALANCED = 0.5;

    /** A miss this small is rounding, which reopening would not mend. */
    private static final double ROUNDING = 1e-9;

    /** A gap this many times what the boundary boxes can account for lies in retired space. */
    private static final double UNEXPLAINED = 4;

    /** Hybrid's shifts are its prices, and retired space is sound exactly while they stay within their margin. */
    static Appraisal hybrid(Ledger ledger, Account account) {
        double[] prices = ledger.prices();
        Bounds bounds = new Bounds(
                account.lowerBound(prices, ledger.overrun()),
                account.upperBound(),
                !account.cells().estimated());
        // Past the margin, boxes may hold sites that nobody listed, and nothing can be said of the cells' masses.
        double massError = Math.max(account.worst(account::massError), ledger.overrun() > 0 ? 1 : 0);
        Outcome outcome = new Outcome(
                prices,
                account.cellsWith(account.perSite(account::mass)),
                account.borders().pairs(),
                account.dualValue(prices),
                bounds,
                massError,
                account.hasTies());
        return new Appraisal(outcome, !ledger.terms().open() && (ledger.overrun() > 0 || isUnbalanced(account)));
    }

    /** Classic's shifts come from its borders, and are checked by an audit of the whole domain. */
    static Appraisal classic(Ledger ledger, Account account, Workers workers) {
        Model model = account.model();
        double[] shifts = SpanningTree.shifts(account.borders(), ledger.prices());
        double explained = account.regret() * ledger.terms().reach();
        Account audit = Audit.of(model, ledger.terms(), shifts, account.regret(), workers);
        boolean proven = !account.cells().estimated() && !audit.cells().estimated();
        Bounds bounds = new Bounds(audit.lowerBound(shifts, 0), account.upperBound(), proven);
        double[] masses = account.perSite(site -> (audit.isTied(site) ? account : audit).mass(site));
        double massError = account.worst(site -> audit.isTied(site) ? account.planError(site) : audit.massError(site));
        Outcome outcome = new Outcome(
                shifts,
                account.cellsWith(masses),
                audit.borders().pairs(),
                account.planCost(),
                bounds,
                massError,
                audit.hasTies());
        double noise = account.cells().error()
                + audit.cells().error()
                + audit.regret()
                + model.integrationBudget() * bounds.upper();
        return new Appraisal(
                outcome,
                isUnbalanced(account)
                        || account.planCost() - audit.dualValue(shifts) > UNEXPLAINED * explained + noise);
    }

    private static boolean isUnbalanced(Account account) {
        return account.worst(account::planError)
                > Math.max(ROUNDING, UNBALANCED * account.model().problem().massTolerance());
    }
}

package dev.catchment.solver.shifts;

import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.survey.Tally;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A whole level's surveys, added up in order. docs/method.md derives its bounds.
 *
 * @param retired per site, all retired boxes so far
 * @param cells per site, everything that the plan gives it
 * @param regret a bound on what the plan loses against the cells that the prices define
 * @param massErrors per site, the signed estimate of its true mass minus the plan's
 * @param massDoubts per site, what that estimate may miss
 * @param tiedMasses per site, the mass on which it ties
 */
record LevelTotals(
        Model model,
        Totals retired,
        Totals cells,
        double regret,
        double[] massErrors,
        double[] massDoubts,
        double[] tiedMasses,
        Borders borders) {
    /** The relative error in a box's mass or cost that rounding can cause, with a wide margin. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    /** A first-order estimate of a mass error is raised by this factor, for the orders that it leaves out. */
    private static final double CAUTION = 1.25;

    /** A smaller share of a cell than this is not a tie over an area. */
    private static final double TIED_SHARE = 1e-6;

    static LevelTotals of(Model model, Totals earlier, List<Survey> surveys) {
        int sites = model.sites().size();
        int[] all = IntStream.range(0, sites).toArray();
        Tally retired = new Tally(sites, model.dimension());
        Tally cells = new Tally(sites, model.dimension());
        Sums massErrors = new Sums(sites);
        Sums massDoubts = new Sums(sites);
        Sums tiedMasses = new Sums(sites);
        Pairs borders = new Pairs(3 * sites);
        double regret = 0;
        retired.addAll(all, earlier);
        for (Survey survey : surveys) {
            int[] local = survey.boundary().sites();
            retired.addAll(local, survey.retired());
            cells.addAll(local, survey.active());
            massErrors.addAll(local, survey.massErrors());
            massDoubts.addAll(local, survey.massDoubts());
            tiedMasses.addAll(local, survey.tiedMasses());
            borders.addAll(local, survey.borders());
            regret += survey.regret();
        }
        Totals allRetired = retired.toTotals();
        cells.addAll(all, allRetired);
        return new LevelTotals(
                model,
                allRetired,
                cells.toTotals(),
                regret,
                massErrors.toArray(),
                massDoubts.toArray(),
                tiedMasses.toArray(),
                borders.toBorders());
    }

    double planCost() {
        return Sums.of(cells.costs());
    }

    /** The plan's cost, corrected at the prices for what each site is short of: the dual value, but for the regret. */
    double dualValue(double[] prices) {
        return planCost() + Sums.of(perSite(site -> prices[site] * -surplus(site)));
    }

    /** Any prices give a lower bound: Σ aᵢνᵢ + ∫ min (cᵢ − aᵢ) dμ. */
    double lowerBound(double[] prices, double overrun) {
        double priceScale =
                Sums.of(perSite(site -> Math.abs(prices[site]) * Math.max(share(site), cells.masses()[site])));
        return Math.max(0, dualValue(prices) - cells.error() - regret - overrun - ROUNDING * (planCost() + priceScale));
    }

    /** Any plan that fills the sites gives an upper bound. What this one misplaces is moved at the greatest cost. */
    double upperBound() {
        double misplaced = Sums.of(perSite(site -> Math.abs(surplus(site)))) / 2
                + Math.abs(1 - Sums.of(cells.masses()))
                + Math.ulp(1.0);
        return Math.min(model.costCeiling(), planCost() + cells.error() + misplaced * model.costCeiling())
                * (1 + ROUNDING);
    }

    /** The relative error in what the plan gives a site. */
    double planError(int site) {
        return Math.abs(surplus(site)) / share(site);
    }

    /** The relative error in a site's true cell; where it ties, shifts define no cell, and the plan stands for it. */
    double massError(int site) {
        return planError(site)
                + ROUNDING
                + (isTied(site) ? 0 : (CAUTION * Math.abs(massErrors[site]) + massDoubts[site]) / share(site));
    }

    /** The best estimate of the mass in a site's true cell. */
    double mass(int site) {
        return Math.max(0, cells.masses()[site] + (isTied(site) ? 0 : massErrors[site]));
    }

    boolean isTied(int site) {
        return tiedMasses[site] > TIED_SHARE * share(site);
    }

    boolean hasTies() {
        return IntStream.range(0, tiedMasses.length).anyMatch(this::isTied);
    }

    double[] perSite(IntToDoubleFunction value) {
        return IntStream.range(0, massErrors.length).mapToDouble(value).toArray();
    }

    double worst(IntToDoubleFunction value) {
        return IntStream.range(0, massErrors.length).mapToDouble(value).max().orElseThrow();
    }

    /** The cells with other masses, and the same centroids. */
    Totals cellsWith(double[] masses) {
        double[] moments = cells.moments().clone();
        for (int i = 0; i < moments.length; i++) {
            int site = i / model.dimension();
            moments[i] *= cells.masses()[site] > 0 ? masses[site] / cells.masses()[site] : Double.NaN;
        }
        return new Totals(masses, cells.costs(), moments, cells.error(), cells.estimated());
    }

    private double share(int site) {
        return model.sites().masses()[site];
    }

    private double surplus(int site) {
        return cells.masses()[site] - share(site);
    }
}

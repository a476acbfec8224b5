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
 * @param prices per site
 * @param retired per site, all retired boxes so far
 * @param cells per site, everything that the plan gives it
 * @param regret a bound on what the plan loses against the cells that the prices define
 * @param massErrors per site, the signed estimate of its true mass minus the plan's
 * @param massDoubts per site, what that estimate may miss
 * @param tiedMasses per site, the mass on which it ties
 * @param blunt per site, whether the last digit of a shift moves too much of its mass, which is a tie to rounding
 * @param exchangeCost a bound on the cost of a unit of mass that is handed across a border
 */
record LevelTotals(
        Model model,
        double[] prices,
        Totals retired,
        Totals cells,
        double regret,
        double[] massErrors,
        double[] massDoubts,
        double[] tiedMasses,
        boolean[] blunt,
        Borders borders,
        double exchangeCost) {
    /** The relative error in a box's mass or cost that rounding can cause, with a wide margin. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    /** A smaller share of a cell than this is not a tie over an area. */
    private static final double TIED_SHARE = 1e-6;
    /** Nor is it one if rounding a shift moves less than this share. */
    private static final double BLUNT_SHARE = 1e-5;

    /** The classic method's totals. Its borders have signed differences, and no conductances. */
    static LevelTotals classic(Model model, double[] prices, Totals earlier, List<Survey> surveys) {
        return of(model, prices, earlier, surveys, true);
    }

    static LevelTotals hybrid(Model model, double[] prices, Totals earlier, List<Survey> surveys) {
        return of(model, prices, earlier, surveys, false);
    }

    private static LevelTotals of(Model model, double[] prices, Totals earlier, List<Survey> surveys, boolean signed) {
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
            int[] local = model.images().sitesOf(survey.boundary().sites());
            retired.addAll(local, survey.retired());
            retired.unwrap(model, survey.boundary().sites(), survey.retired());
            cells.addAll(local, survey.active());
            cells.unwrap(model, survey.boundary().sites(), survey.active());
            massErrors.addAll(local, survey.massErrors());
            massDoubts.addAll(local, survey.massDoubts());
            tiedMasses.addAll(local, survey.tiedMasses());
            borders.addAll(local, survey.borders(), signed);
            regret += survey.regret();
        }
        Totals allRetired = retired.toTotals();
        cells.addAll(all, allRetired);
        Borders allBorders = borders.toBorders();
        return new LevelTotals(
                model,
                prices,
                allRetired,
                cells.toTotals(),
                regret,
                massErrors.toArray(),
                massDoubts.toArray(),
                tiedMasses.toArray(),
                blunt(model, prices, signed ? Borders.NONE : allBorders),
                allBorders,
                surveys.stream().mapToDouble(Survey::exchangeCost).max().orElse(0));
    }

    private static boolean[] blunt(Model model, double[] prices, Borders borders) {
        double[] moved = new double[prices.length];
        int[] pairs = borders.pairs();
        for (int end = 0; end < pairs.length; end++) {
            moved[pairs[end]] += borders.weights()[end / 2]
                    * Math.ulp(Math.abs(prices[pairs[end]]) + Math.abs(prices[pairs[end ^ 1]]));
        }
        boolean[] blunt = new boolean[prices.length];
        for (int site = 0; site < blunt.length; site++) {
            blunt[site] = moved[site] > BLUNT_SHARE * model.capacities().typical(site);
        }
        return blunt;
    }

    double planCost() {
        return Sums.of(cells.costs());
    }

    /** The plan's cost, corrected at the prices for what each site is short of: the dual value, but for the regret. */
    double dualValue() {
        return planCost() + Sums.of(perSite(site -> prices[site] * -surplus(site)));
    }

    /** Any prices give a lower bound: Σ min(aᵢ leastᵢ, aᵢ mostᵢ) + ∫ min (cᵢ − aᵢ) dμ. */
    double lowerBound(double overrun) {
        double priceScale =
                Sums.of(perSite(site -> Math.abs(prices[site]) * Math.max(due(site), cells.masses()[site])));
        return Math.max(
                0,
                dualValue() - scatterError() - cells.error() - regret - overrun - ROUNDING * (planCost() + priceScale));
    }

    /** Any plan that keeps to the limits gives an upper bound. This one does, once what it misplaces has been moved. */
    double upperBound() {
        double misplaced = model.capacities().infeasibility(cells.masses())
                + Math.abs(1 - Sums.of(cells.masses()))
                + Math.ulp(1.0);
        double cost = planCost() + cells.error() + misplaced * repairCost(misplaced);
        return (Math.min(model.costCeiling(), cost) + scatterError()) * (1 + ROUNDING);
    }

    /**
     * A bound on the cost of moving a unit of misplaced mass. It can go straight to its site, or be handed from cell to
     * cell if the borders with that much to hand over connect them all. Under a high power that is far cheaper.
     */
    private double repairCost(double misplaced) {
        double relayed = exchangeCost * prices.length;
        boolean cheaper = relayed > 0
                && relayed < model.costCeiling()
                && SpanningTree.spans(borders, border -> borders.differences()[border] >= misplaced, prices.length);
        return cheaper ? relayed : model.costCeiling();
    }

    /** What is lost by taking targets that differ by rounding as one site. */
    private double scatterError() {
        return model.costs().variation(model.sites().scatter());
    }

    /** The relative error in what the plan gives a site. */
    double planError(int site) {
        return Math.abs(surplus(site)) / scale(site);
    }

    boolean isTied(int site) {
        return tiedMasses[site] > TIED_SHARE * scale(site) || blunt[site];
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

    /** The cells with other masses and farthest costs, and the same centroids. */
    Totals cellsWith(double[] masses, double[] farthest) {
        double[] moments = cells.moments().clone();
        for (int i = 0; i < moments.length; i++) {
            int site = i / model.dimension();
            moments[i] *= cells.masses()[site] > 0 ? masses[site] / cells.masses()[site] : Double.NaN;
        }
        return new Totals(masses, cells.costs(), moments, farthest, cells.error(), cells.estimated());
    }

    private double due(int site) {
        return model.capacities().due(site, prices[site], cells.masses()[site]);
    }

    private double scale(int site) {
        return due(site) > 0 ? due(site) : model.capacities().typical(site);
    }

    private double surplus(int site) {
        return cells.masses()[site] - due(site);
    }
}

package dev.catchment.solver.search;

/**
 * Some prices, and how well they fill the sites.
 *
 * @param dues per site, the mass that it must have at its price
 * @param misfit the root mean square of the cells' relative errors, weighted by mass
 * @param worst the largest relative error
 * @param misplaced the mass that is in the wrong cells
 */
public record Iterate(
        Prices prices, Evaluation evaluation, double[] dues, double misfit, double worst, double misplaced) {
    public static Iterate of(DualObjective objective, Capacities capacities, Prices prices) {
        Evaluation evaluation = objective.evaluate(prices);
        double[] masses = evaluation.masses();
        double[] dues = new double[masses.length];
        double squares = 0;
        double worst = 0;
        double misplaced = 0;
        for (int site = 0; site < masses.length; site++) {
            dues[site] = capacities.due(site, prices.get(site), masses[site]);
            double error = Math.abs(masses[site] - dues[site]);
            double relative = error / (dues[site] > 0 ? dues[site] : capacities.typical(site));
            squares += error * relative;
            worst = Math.max(worst, relative);
            misplaced += error / 2;
        }
        return new Iterate(prices, evaluation, dues, Math.sqrt(squares), worst, misplaced);
    }

    public double mass(int site) {
        return evaluation.masses()[site];
    }

    public double shortfall(int site) {
        return dues[site] - mass(site);
    }

    /** The number of cells that hold less than a share of their due. */
    public int countBelow(double share) {
        int count = 0;
        for (int site = 0; site < dues.length; site++) {
            count += mass(site) < share * dues[site] ? 1 : 0;
        }
        return count;
    }

    /** The dual's derivative along a step that starts here (side 1) or ends here (side −1). */
    double slope(double[] step, Capacities capacities, int side) {
        double slope = 0;
        for (int site = 0; site < step.length; site++) {
            double due = prices.get(site) == 0 ? capacities.due(site, side * step[site], mass(site)) : dues[site];
            slope += step[site] * (due - mass(site));
        }
        return slope;
    }
}

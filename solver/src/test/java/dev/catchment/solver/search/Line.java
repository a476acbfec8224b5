package dev.catchment.solver.search;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import java.util.function.DoubleUnaryOperator;

/**
 * A dual whose answer is known: sites in a row, where the border between two is a given rising function of the difference of
 * their prices, and a cell is what lies between its borders. Its weight is that of a {@link Continuation}.
 */
record Line(int sites, DoubleUnaryOperator border, double weight) implements DualObjective {
    @Override
    public Evaluation evaluate(Prices prices) {
        double[] masses = new double[sites];
        double[] rates = new double[sites];
        Pairs borders = new Pairs(sites);
        masses[sites - 1] = 1;
        for (int site = 0; site + 1 < sites; site++) {
            double lead = prices.get(site) - prices.get(site + 1);
            double place = border.applyAsDouble(lead / weight + site);
            double slope = (border.applyAsDouble(lead / weight + site + 1e-6) - place) / 1e-6 / weight;
            masses[site] += place;
            masses[site + 1] -= place;
            rates[site] -= slope * lead / weight;
            rates[site + 1] += slope * lead / weight;
            borders.add(site, site + 1, slope, 0);
        }
        return new Cells(masses, borders.toBorders(), rates);
    }

    private record Cells(double[] masses, Borders borders, double[] sensitivities) implements Evaluation {}
}

package dev.catchment.solver.survey;

import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Totals;

/** Running {@link Totals}. */
public final class Tally {
    private final int dimension;
    private final Sums masses;
    private final Sums costs;
    private final double[] moments;
    private double error;
    private boolean estimated;

    public Tally(int sites, int dimension) {
        this.dimension = dimension;
        masses = new Sums(sites);
        costs = new Sums(sites);
        moments = new double[sites * dimension];
    }

    /** Gives a site a share of a box of the given mass, whose integral has just been taken. */
    void addBox(int site, double mass, BoxIntegral integral, double share) {
        add(site, share * mass, share * integral.cost());
        for (int axis = 0; axis < dimension; axis++) {
            addMoment(site, axis, share * integral.moment(axis));
        }
        error += share * integral.error();
        estimated |= integral.isEstimated();
    }

    void add(int site, double mass, double cost) {
        masses.add(site, mass);
        costs.add(site, cost);
    }

    void addMoment(int site, int axis, double moment) {
        moments[site * dimension + axis] += moment;
    }

    void addError(double more) {
        error += more;
    }

    /** Adds totals whose entry i belongs to the site {@code sites[i]}. */
    public void addAll(int[] sites, Totals totals) {
        for (int i = 0; i < totals.masses().length; i++) {
            add(sites[i], totals.masses()[i], totals.costs()[i]);
            for (int axis = 0; axis < dimension; axis++) {
                addMoment(sites[i], axis, totals.moments()[i * dimension + axis]);
            }
        }
        error += totals.error();
        estimated |= totals.estimated();
    }

    public Totals toTotals() {
        return new Totals(masses.toArray(), costs.toArray(), moments.clone(), error, estimated);
    }
}

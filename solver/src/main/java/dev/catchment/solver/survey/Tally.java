package dev.catchment.solver.survey;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.model.Model;
import java.util.function.IntToDoubleFunction;

/** Running {@link Totals}. */
public final class Tally {
    private final int dimension;
    private final IntToDoubleFunction turns;
    private final Sums masses;
    private final Sums costs;
    private final double[] moments;
    private final double[] farthest;
    private double error;
    private boolean estimated;

    public Tally(int sites, int dimension) {
        this(sites, dimension, site -> 0);
    }

    /** A tally that takes the mass it is now given for a site to lie this much farther along the first axis. */
    Tally(int sites, int dimension, IntToDoubleFunction turns) {
        this.turns = turns;
        this.dimension = dimension;
        masses = new Sums(sites);
        costs = new Sums(sites);
        moments = new double[sites * dimension];
        farthest = new double[sites];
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

    public void add(int site, double mass, double cost) {
        addMoment(site, 0, mass * turns.applyAsDouble(site));
        masses.add(site, mass);
        costs.add(site, cost);
    }

    public void addMoment(int site, int axis, double moment) {
        moments[site * dimension + axis] += moment;
    }

    public void reach(int site, double cost) {
        farthest[site] = Math.max(farthest[site], cost);
    }

    double farthest(int site) {
        return farthest[site];
    }

    void addError(double more, boolean isEstimate) {
        error += more;
        estimated |= isEstimate;
    }

    void addError(double more) {
        error += more;
    }

    /** Moves the moments of some totals that were just added, as if their images were their sites. */
    public void unwrap(Model model, int[] images, Totals totals) {
        Kernel kernel = model.costs().kernel();
        for (int i = 0; i < totals.masses().length; i++) {
            int site = model.images().owners()[images[i]];
            for (int axis = 0; axis < dimension && site != images[i]; axis++) {
                addMoment(
                        site,
                        axis,
                        totals.masses()[i] * (kernel.position(site, axis) - kernel.position(images[i], axis)));
            }
        }
    }

    /** Adds totals whose entry i belongs to the site {@code sites[i]}. */
    public void addAll(int[] sites, Totals totals) {
        for (int i = 0; i < totals.masses().length; i++) {
            add(sites[i], totals.masses()[i], totals.costs()[i]);
            reach(sites[i], totals.farthest()[i]);
            for (int axis = 0; axis < dimension; axis++) {
                addMoment(sites[i], axis, totals.moments()[i * dimension + axis]);
            }
        }
        error += totals.error();
        estimated |= totals.estimated();
    }

    public Totals toTotals() {
        return new Totals(masses.toArray(), costs.toArray(), moments.clone(), farthest.clone(), error, estimated);
    }
}

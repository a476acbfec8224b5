package dev.catchment.solver.survey;

import dev.catchment.solver.geometry.Sums;
import java.util.Arrays;

/** Running integrals over one cell. */
final class CellTotals {
    double mass;
    double error;
    double farthest;
    boolean estimated;

    /** A bound on what the cell, as it was followed, loses against the true one. */
    double regret;

    /** Per axis, the integral of the coordinate. */
    final double[] moment;

    private final Sums cost = new Sums(1);

    CellTotals(int dimension) {
        moment = new double[dimension];
    }

    void clear() {
        mass = 0;
        error = 0;
        farthest = 0;
        regret = 0;
        estimated = false;
        cost.clear();
        Arrays.fill(moment, 0);
    }

    void add(double moreMass, double moreCost, double moreError) {
        mass += moreMass;
        cost.add(0, moreCost);
        error += moreError;
    }

    /**
     * Enters the cell in a tally, with the mass that the auction found for it. The two masses differ by rounding or by
     * the error of quadrature, and that difference is charged at the cell's greatest cost.
     */
    void enter(Tally tally, int site, double weighed) {
        tally.add(site, weighed, cost.get(0));
        tally.addError(error + Math.abs(weighed - mass) * farthest, estimated);
        tally.reach(site, farthest);
        for (int axis = 0; axis < moment.length && mass > 0; axis++) {
            tally.addMoment(site, axis, moment[axis] / mass * weighed);
        }
    }
}

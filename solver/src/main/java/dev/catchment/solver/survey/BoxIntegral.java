package dev.catchment.solver.survey;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.DensityTerm;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.density.Patches;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cost of sending a whole box to one site. It uses the kernel's own mean, whose error is proved, wherever that is
 * good enough, and adaptive quadrature elsewhere.
 */
public final class BoxIntegral implements Patches {
    /** Splits allowed in one patch. Past them the error is still counted, but is no longer driven down. */
    private static final int MAX_SPLITS = 20_000;

    private static final int SPLITS_PER_CHECK = 100;
    private static final int MAX_DEPTH = 120;

    /** The first half of a split may use this share of the allowance, and the second what is then left. */
    private static final double FIRST_SHARE = 0.75;

    private final Kernel kernel;
    private final boolean kinked;
    private final Measure measure;
    private final Quadrature quadrature;
    private final double budget;
    private final Workers workers;

    private final double[] moment;
    private final Sums cost = new Sums(1);
    private int site;
    private double allowed;
    private int splitsLeft;
    private double error;
    private boolean estimated;

    public BoxIntegral(Model model, LevelParameters parameters, Workers workers) {
        this.workers = workers;
        kernel = model.costs().kernel();
        kinked = kernel.isKinked();
        measure = model.measure();
        quadrature = new Quadrature(kernel, model.dimension());
        budget = model.integrationBudget() * parameters.costScale();
        moment = new double[model.dimension()];
    }

    void run(Extent box, int toSite) {
        run(box, toSite, 0);
    }

    /** Integrates with room for this much more error in the mean cost than the budget gives. */
    public void run(Extent box, int toSite, double slack) {
        allowed = budget + slack;
        site = toSite;
        cost.clear();
        error = 0;
        estimated = false;
        Arrays.fill(moment, 0);
        measure.visit(box, this);
    }

    public double cost() {
        return cost.get(0);
    }

    public double error() {
        return error;
    }

    boolean isEstimated() {
        return estimated;
    }

    double moment(int axis) {
        return moment[axis];
    }

    @Override
    public void even(Extent patch, double mass) {
        splitsLeft = MAX_SPLITS;
        if (mass > 0) {
            integrate(patch, null, mass / patch.volume(), allowed * mass, 0);
        }
    }

    @Override
    public void smooth(Extent patch, DensityTerm term, double factor) {
        splitsLeft = MAX_SPLITS;
        // Far tails hold next to no mass, and are not worth the same relative accuracy: volume earns a share too.
        integrate(patch, term, factor, allowed * factor * term.mass(patch) + budget * patch.volume() / 64, 0);
    }

    /** Adds the integral of factor · term · cost, to within the allowance if it can. */
    private void integrate(Extent patch, @Nullable DensityTerm term, double factor, double allowance, int depth) {
        double bulk = term == null ? patch.volume() : term.mass(patch);
        double mass = factor * bulk;
        if (mass < Double.MIN_NORMAL) {
            return;
        }
        boolean last = splitsLeft <= 0 || depth == MAX_DEPTH;
        double tolerance = allowance / mass;
        if (term == null) {
            double mean = kernel.mean(patch, site, tolerance);
            if (kernel.meanError() <= tolerance + 4 * Math.ulp(mean) || last) {
                accept(mass, mean, kernel.meanError(), patch.center);
                return;
            }
        }
        int axis = last ? -1 : kinkedAxis(patch);
        double cut = axis < 0 ? Double.NaN : kernel.position(site, axis);
        if (axis < 0 && term == null && kernel.hasSharpMean()) {
            axis = patch.longestAxis();
        } else if (axis < 0) {
            quadrature.run(patch, site, term, bulk);
            if (quadrature.error() <= tolerance + 16 * Math.ulp(quadrature.mean()) || last) {
                estimated = true;
                accept(mass, quadrature.mean(), quadrature.error(), quadrature.centroid());
                return;
            }
            axis = quadrature.worstAxis();
        }
        // Out of time, the error is still counted, but is no longer driven down.
        splitsLeft = splitsLeft % SPLITS_PER_CHECK == 0 && workers.isLate() ? 0 : splitsLeft - 1;
        double min = patch.min[axis];
        double max = patch.max[axis];
        cut = Double.isNaN(cut) ? patch.center[axis] : cut;
        double before = error;
        patch.set(axis, min, cut);
        integrate(patch, term, factor, allowance * FIRST_SHARE, depth + 1);
        patch.set(axis, cut, max);
        integrate(
                patch, term, factor, Math.max(allowance * (1 - FIRST_SHARE), allowance - (error - before)), depth + 1);
        patch.set(axis, min, max);
    }

    private int kinkedAxis(Extent patch) {
        for (int axis = 0; kinked && axis < patch.dimension; axis++) {
            if (patch.spans(axis, kernel.position(site, axis))) {
                return axis;
            }
        }
        return -1;
    }

    private void accept(double mass, double mean, double meanError, double[] centroid) {
        cost.add(0, mass * mean);
        error += mass * meanError;
        for (int axis = 0; axis < moment.length; axis++) {
            moment[axis] += mass * centroid[axis];
        }
    }
}

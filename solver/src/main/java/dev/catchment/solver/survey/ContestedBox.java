package dev.catchment.solver.survey;

import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Measures one box that several sites may share. It is cut as if its density were even, and what that misses is counted
 * here. docs/method.md derives each error term.
 */
abstract sealed class ContestedBox permits CutBox {
    /** Cells that meet only at a corner leave a border of no more than this share of the box. */
    static final double CORNER = 1e-7;

    final Model model;
    final Batch batch;
    final Findings findings;
    final BoxIntegral integral;
    final Kernel kernel;

    /** Scratch space for a point. */
    final double[] point;

    Extent box;
    double mass;

    /** A bound on the mass that must move to make the box even. */
    double unevenness;

    /** The box's contenders, as indexes into the batch's sites. */
    int[] contenders = new int[0];

    int count;

    private final Measure measure;

    ContestedBox(Model model, Batch batch, Findings findings, BoxIntegral integral) {
        this.model = model;
        this.batch = batch;
        this.findings = findings;
        this.integral = integral;
        kernel = model.costs().kernel();
        measure = model.measure();
        point = new double[model.dimension()];
        box = new Extent(model.dimension());
    }

    /** The kind that cuts as the auction stage did. */
    static ContestedBox of(Model model, Batch batch, Findings findings, BoxIntegral integral) {
        return new CutBox(model, batch, findings, integral);
    }

    final void measure(Extent contested, double boxMass, int[] list, int from, int to) {
        box = contested;
        mass = boxMass;
        count = to - from;
        contenders = IntArrays.grow(contenders, count);
        System.arraycopy(list, from, contenders, 0, count);
        unevenness = measure.unevenness(box, mass);
        shareOut();
        if (unevenness > 0) {
            double error = unevenness * swing();
            findings.active.addError(error);
            findings.blame(2 * error);
        }
    }

    /** Cuts the box, and enters its pieces in the findings. */
    abstract void shareOut();

    /** The most that the cost of a contender that may beat the leader, less the leader's, varies over the box. */
    abstract double swing();

    /** Notes the cost at {@link #point}, which is in a contender's piece. */
    final void reach(int contender) {
        findings.active.reach(contenders[contender], kernel.at(point, site(contender)));
    }

    /** Whether any point of the box may be farther from a contender than all that it has so far. */
    final boolean mayReachFarther(int contender) {
        return kernel.ceiling(box, site(contender)) > findings.active.farthest(contenders[contender]);
    }

    final int site(int contender) {
        return batch.sites()[contenders[contender]];
    }

    /** Notes the mass that uneven density may move into or out of a piece whose centroid is in {@link #point}. */
    final void weighDensity(int own, double share) {
        if (unevenness > 0 && share < 1 - CORNER * CORNER) {
            boolean smooth = !measure.hasSteps(box);
            // A smooth density's mean over a piece is, to second order, its value at the centroid.
            double gain = smooth ? share * box.volume() * (measure.at(point) - measure.at(box.center)) : 0;
            double doubt = smooth ? Math.min(1, 2 * Math.min(share, 1 - share) * unevenness / mass) : 1;
            findings.adjust(contenders[own], Math.max(-unevenness, Math.min(unevenness, gain)), unevenness * doubt);
        }
    }
}

package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Extent;
import java.util.Arrays;

/** Another cost, but for one site, which stands for unserved mass and costs the same everywhere. */
final class UnservedKernel extends Kernel {
    private final Kernel served;
    private final int unserved;
    private final double cost;

    UnservedKernel(Kernel served, int unserved, double cost) {
        super(served.dimension, served.positions);
        this.served = served;
        this.unserved = unserved;
        this.cost = cost;
    }

    @Override
    public double at(double[] point, int site) {
        return site == unserved ? cost : served.at(point, site);
    }

    @Override
    public void expand(Extent box, int site, TaylorModel taylor) {
        if (site == unserved) {
            taylor.value = cost;
            Arrays.fill(taylor.slope, 0);
            taylor.flatten(0);
        } else {
            served.expand(box, site, taylor);
            // No curvature is common to all sites any more.
            taylor.encloseQuadratic();
        }
    }

    @Override
    public double mean(Extent box, int site, double tolerance) {
        double mean = site == unserved ? cost : served.mean(box, site, tolerance);
        meanError = site == unserved ? 0 : served.meanError();
        return mean;
    }

    @Override
    public double ceiling(Extent box, int site) {
        return site == unserved ? cost : served.ceiling(box, site);
    }

    @Override
    public boolean hasSharpMean() {
        return served.hasSharpMean();
    }

    @Override
    public boolean isKinked() {
        return served.isKinked();
    }

    @Override
    public boolean isCreased() {
        return served.isCreased();
    }

    @Override
    public boolean isConstant(int site) {
        return site == unserved;
    }

    @Override
    public double constant(int site) {
        return site == unserved ? cost : 0;
    }
}

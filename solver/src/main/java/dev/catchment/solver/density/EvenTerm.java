package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;

/** The value 1. */
final class EvenTerm extends DensityTerm {
    private final double logUnit;

    EvenTerm(Extent support, Frame frame) {
        super(support);
        logUnit = frame.dimension() * Math.log(frame.unit());
    }

    @Override
    public double at(double[] point) {
        return 1;
    }

    @Override
    public double mass(Extent box) {
        return box.volume();
    }

    @Override
    Rows rows() {
        return new Rows.Even(support);
    }

    @Override
    double logUnit() {
        return logUnit;
    }

    @Override
    double unevenness(Extent box) {
        return 0;
    }

    @Override
    void visit(Extent box, double factor, Patches visitor) {
        visitor.even(box, factor * box.volume());
    }
}

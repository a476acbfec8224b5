package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Extent;
import java.util.List;

/** A sum of costs. */
final class SumKernel extends Kernel {
    private final List<Kernel> terms;

    SumKernel(int dimension, double[] positions, List<Kernel> terms) {
        super(dimension, positions);
        this.terms = terms;
    }

    @Override
    public double at(double[] point, int site) {
        double sum = 0;
        for (Kernel term : terms) {
            sum += term.at(point, site);
        }
        return sum;
    }

    @Override
    public void expand(Extent box, int site, TaylorModel taylor) {
        terms.get(0).expand(box, site, taylor);
        for (int i = 1; i < terms.size(); i++) {
            terms.get(i).expand(box, site, scratch);
            taylor.add(scratch);
        }
    }

    @Override
    public double mean(Extent box, int site, double tolerance) {
        double sum = 0;
        meanError = 0;
        for (Kernel term : terms) {
            sum += term.mean(box, site, tolerance / terms.size());
            meanError += term.meanError();
        }
        return sum;
    }

    @Override
    public boolean isKinked() {
        return terms.stream().anyMatch(Kernel::isKinked);
    }

    @Override
    public boolean isCreased() {
        return terms.stream().anyMatch(Kernel::isCreased);
    }
}

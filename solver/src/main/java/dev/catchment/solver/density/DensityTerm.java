package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Extent;

/** One term of a density, in the solver's frame and its own scale. Every box given to it lies within its support. */
public abstract class DensityTerm {
    final Extent support;

    DensityTerm(Extent support) {
        this.support = support;
    }

    /** The value at a point of the support. */
    public abstract double at(double[] point);

    /** The factor of the value that depends on one coordinate alone. A tensor rule needs it only once per node. */
    public double alongAxis(int axis, double coordinate) {
        return 1;
    }

    /** What is left of the value once those factors are taken out. */
    public double acrossAxes(double[] point) {
        return at(point);
    }

    public abstract double mass(Extent box);

    /** The logarithm of the factor that turns this term's masses into the user's units. */
    abstract double logUnit();

    /** A bound on the mass that must move to make the term even over the box. */
    abstract double unevenness(Extent box);

    /** The term in the plane, row by row. A user's own density cannot say that. */
    Rows rows() {
        throw new UnsupportedOperationException("this density cannot be integrated along a border");
    }

    /** The place on an axis where the term jumps that is nearest the box's middle, or NaN. */
    double step(Extent box, int axis) {
        return Double.NaN;
    }

    /** Shows the visitor each patch of the box, with masses scaled by the factor. */
    void visit(Extent box, double factor, Patches visitor) {
        visitor.smooth(box, this, factor);
    }
}

package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Extent;

/** Receives the parts of a box on which one term of the density has no jump. It must leave each patch as it was. */
public interface Patches {
    /** A patch whose mass is spread evenly. */
    void even(Extent patch, double mass);

    /** A patch on which the density is the term's value times the factor. */
    void smooth(Extent patch, DensityTerm term, double factor);
}

package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;

/** A weighted sum of the Manhattan and Chebyshev norms. */
record PolyhedralNorm(double manhattan, double chebyshev) {
    static PolyhedralNorm of(Costs costs) {
        return new PolyhedralNorm(costs.polyhedralWeight(false), costs.polyhedralWeight(true));
    }

    /** Writes a gradient at a displacement into an array, from a given place. */
    void gradient(double[] displacement, double[] gradients, int at) {
        int farthest = 0;
        for (int axis = 1; axis < displacement.length; axis++) {
            farthest = Math.abs(displacement[axis]) > Math.abs(displacement[farthest]) ? axis : farthest;
        }
        for (int axis = 0; axis < displacement.length; axis++) {
            gradients[at + axis] =
                    Math.copySign(axis == farthest ? manhattan + chebyshev : manhattan, displacement[axis]);
        }
    }
}

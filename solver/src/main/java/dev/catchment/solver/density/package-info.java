/** Densities as the solver needs them: exact masses of boxes, and bounds on how unevenly that mass lies. Not API. */
@NullMarked
package dev.catchment.solver.density;

import org.jspecify.annotations.NullMarked;

/** Weighted points as a source of costs for the discrete solver, and the measuring of a plan over them. Not API. */
@NullMarked
package dev.catchment.solver.points;

import org.jspecify.annotations.NullMarked;

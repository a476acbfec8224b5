/**
 * The exact solver of discrete transport problems: a network simplex on the few pairs that matter, from coarse to fine. It
 * knows no geometry, and learns costs from a {@link dev.catchment.solver.discrete.CostSource}. Not API.
 */
@NullMarked
package dev.catchment.solver.discrete;

import org.jspecify.annotations.NullMarked;

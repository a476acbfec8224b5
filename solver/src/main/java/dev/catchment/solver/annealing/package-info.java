/** Rough prices from nothing, by cooling a smoothed dual. Not API. */
@NullMarked
package dev.catchment.solver.annealing;

import org.jspecify.annotations.NullMarked;

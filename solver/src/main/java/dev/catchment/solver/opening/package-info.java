/**
 * The first prices and the first upper bound over a density, from the best plan for coarse boxes that are taken as
 * points. Not API.
 */
@NullMarked
package dev.catchment.solver.opening;

import org.jspecify.annotations.NullMarked;

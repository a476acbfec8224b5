/** Plans that split no point: the cheapest that keeps the limits, or for exact masses a rounding. Not API. */
@NullMarked
package dev.catchment.solver.planning.whole;

import org.jspecify.annotations.NullMarked;

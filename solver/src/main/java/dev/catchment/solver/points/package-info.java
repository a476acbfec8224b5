/** The exact plan over weighted points, and its rounding to whole ones. Not API. */
@NullMarked
package dev.catchment.solver.points;

import org.jspecify.annotations.NullMarked;

/** Boxes, the convex pieces that planes cut from them, and careful sums. Not API. */
@NullMarked
package dev.catchment.solver.geometry;

import org.jspecify.annotations.NullMarked;

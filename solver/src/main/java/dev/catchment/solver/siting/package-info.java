/** Moves targets to where they serve their cells best, by Lloyd's method with momentum. Not API. */
@NullMarked
package dev.catchment.solver.siting;

import org.jspecify.annotations.NullMarked;

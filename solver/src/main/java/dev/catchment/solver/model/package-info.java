/** A problem, prepared once for all four stages. Not API. */
@NullMarked
package dev.catchment.solver.model;

import org.jspecify.annotations.NullMarked;

/** The four stages, as the services and the solver's loop call them. Each is a deterministic function from values to values. Not API. */
@NullMarked
package dev.catchment.solver.stage;

import org.jspecify.annotations.NullMarked;

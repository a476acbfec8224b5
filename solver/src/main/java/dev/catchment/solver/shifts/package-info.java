/** The shifts stage: the paper's steps 4 and 5, the check of retired space, and the choice of what to refine. Not API. */
@NullMarked
package dev.catchment.solver.shifts;

import org.jspecify.annotations.NullMarked;

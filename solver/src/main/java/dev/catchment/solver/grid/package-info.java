/** The first grid of boxes: the paper's step 0. Not API. */
@NullMarked
package dev.catchment.solver.grid;

import org.jspecify.annotations.NullMarked;

/** The grid stage: the paper's steps 0 and 3. Not API. */
@NullMarked
package dev.catchment.solver.grid;

import org.jspecify.annotations.NullMarked;

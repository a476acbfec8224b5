/** The masses of the cells and their Jacobian, added up over boxes that are cut. Not API. */
@NullMarked
package dev.catchment.solver.evaluation;

import org.jspecify.annotations.NullMarked;

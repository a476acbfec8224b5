/** The interior stage: the paper's step 2. Not API. */
@NullMarked
package dev.catchment.solver.interior;

import org.jspecify.annotations.NullMarked;

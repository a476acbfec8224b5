/** The auction stage over a continuous density: the paper's step 1, which finds the prices. Not API. */
@NullMarked
package dev.catchment.solver.pricing;

import org.jspecify.annotations.NullMarked;

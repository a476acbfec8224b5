/** Ground costs as the solver needs them: values, and local models with proved remainders. Not API. */
@NullMarked
package dev.catchment.solver.cost;

import org.jspecify.annotations.NullMarked;

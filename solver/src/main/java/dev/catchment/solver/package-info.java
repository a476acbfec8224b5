/**
 * The solver's public API: describe a {@link dev.catchment.solver.Problem}, give it to a {@link
 * dev.catchment.solver.Solver}, and read the {@link dev.catchment.solver.Result}.
 *
 * <p>Only this package is API. Its subpackages are public so that Catchment's services can run one stage each, and
 * may change in any release.
 */
@NullMarked
package dev.catchment.solver;

import org.jspecify.annotations.NullMarked;

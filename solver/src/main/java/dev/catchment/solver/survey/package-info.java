/** Measures what a set of prices gives in a batch of boxes: masses, costs and proved errors. Not API. */
@NullMarked
package dev.catchment.solver.survey;

import org.jspecify.annotations.NullMarked;

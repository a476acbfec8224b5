/** What prices mean inside one box: who may own it, where to split it, and how it is cut. Not API. */
@NullMarked
package dev.catchment.solver.cells;

import org.jspecify.annotations.NullMarked;

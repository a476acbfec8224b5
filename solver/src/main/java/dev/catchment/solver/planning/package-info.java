/** The steps around a transport problem: placing and moving its targets, and making its plan whole. Not API. */
@NullMarked
package dev.catchment.solver.planning;

import org.jspecify.annotations.NullMarked;

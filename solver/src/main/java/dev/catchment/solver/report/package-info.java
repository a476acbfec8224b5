/** Turns an answer about sites into a result about targets. Not API. */
@NullMarked
package dev.catchment.solver.report;

import org.jspecify.annotations.NullMarked;

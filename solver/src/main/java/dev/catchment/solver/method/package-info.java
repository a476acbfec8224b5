/** The three ways to solve a problem, each as its part in the four stages. Not API. */
@NullMarked
package dev.catchment.solver.method;

import org.jspecify.annotations.NullMarked;

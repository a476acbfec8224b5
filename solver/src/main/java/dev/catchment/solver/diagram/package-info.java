/**
 * Whole cells under the Euclidean, geodesic and squared costs. Each cell is cut once, by its neighbours alone, and is
 * weighed along its border. Not API.
 *
 * <p>{@code Diagram} says which problems these are, and makes a {@code Cutter} for the cost. {@code Neighbors} keeps
 * the lists of rivals complete as prices move, and {@code CellObjective} adds up the cells for Newton's method.
 */
@NullMarked
package dev.catchment.solver.diagram;

import org.jspecify.annotations.NullMarked;

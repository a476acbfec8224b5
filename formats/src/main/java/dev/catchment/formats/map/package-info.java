/**
 * The shapes of a result's cells, and the maps and pictures made of them.
 *
 * <p>In the plane, {@code Tiling} covers the borders with tiles small enough for the costs to be linear in each,
 * {@code Tracer} follows the borders through the tiles, {@code Border} smooths them, and {@code Faces} closes them into
 * polygons. In space, {@code Solids} does the same on a regular grid.
 */
@NullMarked
package dev.catchment.formats.map;

import org.jspecify.annotations.NullMarked;

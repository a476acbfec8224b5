/**
 * The shapes of a result's cells, and the maps and pictures made of them.
 *
 * <p>In the plane, {@code WholeBorders} takes the borders from the solver's whole cells. For other costs, {@code Tracer} finds them from
 * where they cross the rims of tiles. {@code Border} fits them to a tolerance, {@code Faces} closes them into polygons, and
 * {@code Drawing} checks the mass in each. In space, {@code Solids} cuts a regular grid.
 */
@NullMarked
package dev.catchment.formats.map;

import org.jspecify.annotations.NullMarked;

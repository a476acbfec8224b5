/**
 * The service that admits problems, lays their first grid and splits boundary boxes.
 *
 * <p>A submission passes {@code Arrivals} and {@code Reading} on whichever partition its client chose. It then moves to
 * its id's own partition of the grid topic, where the {@code Register} lets the first one for each id through.
 */
@NullMarked
package dev.catchment.services.grid;

import org.jspecify.annotations.NullMarked;

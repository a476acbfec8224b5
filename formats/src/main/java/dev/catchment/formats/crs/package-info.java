/** Coordinate reference systems: their names and definitions, and the transformations between them. */
@NullMarked
package dev.catchment.formats.crs;

import org.jspecify.annotations.NullMarked;

/** The one reader of features: rows with a point or an area, from a table, GeoJSON, a Shapefile, a GeoPackage or KML. */
@NullMarked
package dev.catchment.formats.feature;

import org.jspecify.annotations.NullMarked;

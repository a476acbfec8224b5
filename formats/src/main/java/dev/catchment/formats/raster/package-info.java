/** Raster files, read with north up: GeoTIFF, ESRI ASCII grid, CSV, PNG and JPEG. */
@NullMarked
package dev.catchment.formats.raster;

import org.jspecify.annotations.NullMarked;

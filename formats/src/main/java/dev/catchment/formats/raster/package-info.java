/** Raster files, read with north up: GeoTIFF, ESRI ASCII grid, tables, NumPy arrays, PNG and JPEG. */
@NullMarked
package dev.catchment.formats.raster;

import org.jspecify.annotations.NullMarked;

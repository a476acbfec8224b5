package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;

/**
 * How to read a raster file.
 *
 * @param mostPixels a larger raster is refused before its memory is taken
 * @param invert whether an image's dark pixels are the heavy ones
 * @param band which band of a GeoTIFF to read, from 1; or 0 if the user chose none
 */
public record RasterOptions(long mostPixels, boolean invert, int band) {
    /** Refuses a size that is empty or past the limit. */
    void check(InputFile file, long width, long height) {
        String size = Words.count(width) + " by " + Words.count(height) + " pixels";
        if (width < 1 || height < 1) {
            throw file.fault("has " + size + "; give a raster with at least one");
        }
        if ((double) width * (double) height > (double) mostPixels) {
            throw file.fault("has " + size + ", and the limit leaves room for " + Words.count(mostPixels)
                    + "; crop or coarsen it (gdalwarp -r sum keeps the total), or raise the limit");
        }
    }

    void refuseInvert(InputFile file) {
        if (invert) {
            throw file.fault("holds plain numbers, with no full scale to subtract them from; leave out invert");
        }
    }

    void requireOneBand(InputFile file) {
        if (band > 0) {
            throw file.fault("is not a GeoTIFF, so it has no bands to choose from; leave out band");
        }
    }
}

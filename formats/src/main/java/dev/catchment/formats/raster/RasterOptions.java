package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;

/**
 * How to read a raster file.
 *
 * @param mostPixels a larger window is refused before its memory is taken
 * @param invert whether an image's dark pixels are the heavy ones
 * @param band which band of a GeoTIFF, or which column of values, to read, from 1; or 0 if the user chose none
 * @param noData one more value that means no data, or NaN
 */
public record RasterOptions(long mostPixels, boolean invert, int band, double noData) {
    /** Pixels that are only summed take time and no memory, so there may be this many times the limit of them. */
    private static final int SUMMED_PER_KEPT = 32;

    /** Refuses a file's size if it is empty, or past what any window of it could be found in. */
    void checkStored(InputFile file, long width, long height) {
        if (width < 1 || height < 1 || Math.max(width, height) > Integer.MAX_VALUE / 2) {
            throw file.fault("has " + size(width, height)
                    + "; give a raster with at least one, and under a billion on each side");
        }
    }

    /** Refuses more pixels than may be kept. */
    void check(InputFile file, long width, long height) {
        if ((double) width * (double) height > (double) mostPixels) {
            throw tooLarge(
                    file,
                    width,
                    height,
                    "give a smaller \"domain\", sum blocks of pixels with \"pixels\", or raise the limit");
        }
    }

    /** Refuses more pixels than may be summed. */
    void checkSummed(InputFile file, long width, long height) {
        if (width > mostPixels || (double) width * (double) height > (double) mostPixels * SUMMED_PER_KEPT) {
            throw tooLarge(
                    file, width, height, "crop or coarsen it (gdalwarp -r sum keeps the total), or raise the limit");
        }
    }

    private InvalidProblemException tooLarge(InputFile file, long width, long height, String fix) {
        return file.fault("has " + size(width, height) + ", and the limit leaves room for " + Words.count(mostPixels)
                + "; " + fix);
    }

    private static String size(long width, long height) {
        return Words.count(width) + " by " + Words.count(height) + " pixels";
    }

    /** In a scaled band, the user's marker may be a stored number as well as a value. */
    Packing packing(Packing own) {
        return own.isScaled() ? own.and(Packing.marking(noData)) : own;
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

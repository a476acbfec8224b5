package dev.catchment.formats.in;

/**
 * The largest problem that is read. Anything larger is refused before its memory is taken.
 *
 * @param targets the most targets
 * @param pixels the most pixels, over all of a problem's rasters
 * @param unpackedBytes the most that one archive may unpack to
 */
public record Limits(int targets, long pixels, long unpackedBytes) {
    private static final long USUAL_UNPACKED = 1L << 30;

    /** A million targets, a raster of 8192 by 8192, and archives that hold a gibibyte. */
    public static final Limits DEFAULT = new Limits(1_000_000, 8192L * 8192);

    /** A raster is one array, and so is a file. */
    private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    public Limits {
        if (targets < 1) {
            throw new IllegalArgumentException("the limit on targets is " + targets + "; give 1 or more");
        }
        if (pixels < 1 || pixels > LONGEST_ARRAY) {
            throw new IllegalArgumentException("the limit on pixels is " + pixels + "; give 1 to " + LONGEST_ARRAY);
        }
        if (unpackedBytes < 1) {
            throw new IllegalArgumentException("the limit on unpacked bytes is " + unpackedBytes + "; give 1 or more");
        }
        unpackedBytes = Math.min(unpackedBytes, LONGEST_ARRAY);
    }

    /** These limits, and the usual one on archives. */
    public Limits(int targets, long pixels) {
        this(targets, pixels, USUAL_UNPACKED);
    }
}

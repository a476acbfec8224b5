package dev.catchment.formats.in;

/**
 * The largest problem that is read. Anything larger is refused before its memory is taken.
 *
 * @param targets the most targets
 * @param pixels the most pixels, over all of a problem's rasters
 */
public record Limits(int targets, long pixels) {
    /** A million targets, and a raster of 8192 by 8192. */
    public static final Limits DEFAULT = new Limits(1_000_000, 8192L * 8192);

    /** A raster is one array. */
    private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    public Limits {
        if (targets < 1) {
            throw new IllegalArgumentException("the limit on targets is " + targets + "; give 1 or more");
        }
        if (pixels < 1 || pixels > LONGEST_ARRAY) {
            throw new IllegalArgumentException("the limit on pixels is " + pixels + "; give 1 to " + LONGEST_ARRAY);
        }
    }
}

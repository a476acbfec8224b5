package dev.catchment.formats.raster;

/** The value that stands for no data. */
public final class NoData {
    /** Markers near the greatest float are printed with anything from 7 to 20 digits. No real mass is so large. */
    private static final double HUGE = 1e30;

    private NoData() {}

    /** Replaces a marker with NaN. */
    public static void blank(double[] values, double marker) {
        double slack = Math.abs(marker) > HUGE && Double.isFinite(marker) ? 1e-6 * Math.abs(marker) : 0;
        double asFloat = Math.abs(marker) > Float.MIN_NORMAL ? (float) marker : marker;
        boolean whole = marker == Math.rint(marker);
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            if (value == marker || Math.abs(value - marker) <= slack || (!whole && value == asFloat)) {
                values[i] = Double.NaN;
            }
        }
    }
}

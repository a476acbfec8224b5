package dev.catchment.formats.raster;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a band's stored numbers stand for its values.
 *
 * @param noData the stored numbers that mean no data
 */
public record Packing(List<Double> noData, double scale, double offset) {
    /** Markers near the greatest float are printed with anything from 6 to 20 digits. No real mass is so large. */
    private static final double HUGE = 1e30;

    private static final double SIX_DIGITS = 1e-5;

    /** Numbers that are their own values, but for one marker. */
    public static Packing marking(double marker) {
        return new Packing(List.of(marker), 1, 0);
    }

    /** A NODATA value as programs write it; NaN if it marks nothing more than NaN does. */
    static double marker(InputFile file, String text) {
        if (text.matches("(?i)[-+]?(1\\.#)?inf(inity)?")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double marker = DecimalMark.POINT.parse(text.replace(',', '.'));
        if (Double.isNaN(marker) && !text.matches("(?i)|.*nan|none|-?1\\.#ind")) {
            throw file.fault("has the NODATA value " + Words.quote(text) + ", which is not a number; set it again");
        }
        return marker;
    }

    boolean isScaled() {
        return scale != 1 || offset != 0;
    }

    /** This, with another's markers too, and with the other's scale and offset if it has any. */
    Packing and(Packing other) {
        Packing scaled = other.isScaled() ? other : this;
        return new Packing(Stream.concat(noData.stream(), other.noData.stream()).toList(), scaled.scale, scaled.offset);
    }

    /** A marker is a double in the header, and may have been rounded to a float in the pixels. */
    private static boolean matches(double stored, double marker) {
        double asFloat = (float) marker;
        return stored == marker
                || (stored == asFloat && asFloat != 0 && Double.isFinite(asFloat))
                || (Math.abs(marker) > HUGE && Math.abs(stored / marker - 1) <= SIX_DIGITS);
    }

    /** Turns stored numbers into values, in place, with NaN for no data. */
    public double[] unpack(double[] stored) {
        for (double marker : noData) {
            for (int i = 0; i < stored.length && !Double.isNaN(marker); i++) {
                stored[i] = matches(stored[i], marker) ? Double.NaN : stored[i];
            }
        }
        if (isScaled()) {
            Arrays.setAll(stored, i -> stored[i] * scale + offset);
        }
        return stored;
    }

    /** The values of stored pixels. */
    public Pixels unpack(Pixels stored) {
        return new Pixels.Filter(stored) {
            @Override
            public double[] read(int left, int top, int columns, int rows) {
                return unpack(source.read(left, top, columns, rows));
            }
        };
    }
}

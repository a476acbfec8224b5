package dev.catchment.formats.raster;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Warning;
import java.util.Set;
import java.util.function.Consumer;

/** The extremes of the pixels that are read, which show negative masses and markers that nobody declared. */
final class PixelRange {
    /** A value below zero by no more than this share of the greatest is left over from resampling. */
    private static final double DUST = 1e-5;

    /** A repeated value that is this many times any other is more likely a marker than a mass. */
    private static final double OUTLYING = 1000;

    /** The largest values of the usual integer types, and runs of nines, are markers at a tenth of that. */
    private static final Set<Double> USUAL_MARKERS =
            Set.of(9999.0, 32_767.0, 65_535.0, 99_999.0, 999_999.0, 2_147_483_647.0, 4_294_967_295.0);

    private double least;
    private int leastColumn;
    private int leastRow;
    private double greatest;
    private long timesGreatest;
    private double second;

    /** Notes a pixel, and gives its mass. */
    double admit(double value, int column, int row) {
        if (value == Double.POSITIVE_INFINITY || value < least) {
            if (Double.isFinite(least)) {
                least = value;
                leastColumn = column;
                leastRow = row;
            }
        } else if (value > greatest) {
            second = greatest;
            greatest = value;
            timesGreatest = 1;
        } else if (value == greatest) {
            timesGreatest++;
        } else if (value > second) {
            second = value;
        }
        return Math.max(0, value);
    }

    void judge(InputFile file, Pixels pixels, Consumer<Warning> warnings) {
        if (Math.abs(least) > DUST * greatest || least <= -1) {
            String reason = "is " + least
                    + "; pixels must be finite, and 0 or more (if that value means no data, declare it as NODATA or with \"nodata\")";
            String place = pixels.place(leastColumn, leastRow);
            throw file.name().isEmpty() ? file.fault(place + " " + reason) : file.fault(place, "the pixel " + reason);
        }
        String name = file.name().isEmpty() ? "the raster" : file.name();
        if (least < 0) {
            warnings.accept(new Warning(
                    "negative-pixels",
                    "In " + name + ", values just below 0, down to " + (float) least + ", were read as 0."));
        }
        if (second > 0
                && timesGreatest > 1
                && !file.name().isEmpty()
                && greatest > (USUAL_MARKERS.contains(greatest) ? OUTLYING / 100 : OUTLYING) * second) {
            warnings.accept(new Warning(
                    "nodata-undeclared",
                    "In " + name + ", " + Words.count(timesGreatest) + " pixels hold " + DecimalMark.spell(greatest)
                            + " and no other holds more than " + DecimalMark.spell(second)
                            + ". They count as mass; if that value means no data, give it as \"nodata\"."));
        }
    }
}

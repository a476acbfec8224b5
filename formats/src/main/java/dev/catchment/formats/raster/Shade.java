package dev.catchment.formats.raster;

/** The rule that makes a mass of an image's pixel. Stored values are used as they are, with no gamma or profile. */
final class Shade {
    private Shade() {}

    /** The Rec. 709 luma, arranged so that a grey keeps its level exactly and white inverts to exactly 0. */
    static double luma(double red, double green, double blue) {
        return green + 0.2126 * (red - green) + 0.0722 * (blue - green);
    }

    /** The grey level, or full scale minus that if inverted, times an opacity from 0 to 1. */
    static double mass(double grey, double fullScale, double opacity, boolean invert) {
        return (invert ? fullScale - grey : grey) * opacity;
    }
}

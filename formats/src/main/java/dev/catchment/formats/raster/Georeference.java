package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Box;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import org.jspecify.annotations.Nullable;

/**
 * Where a GeoTIFF lies, by the OGC GeoTIFF standard.
 *
 * @param extent null for a plain TIFF
 * @param orientation how the pixels are stored, as {@link RasterFile#oriented} takes it
 */
record Georeference(@Nullable Box extent, Units units, int orientation) {
    private static final int MODEL_TYPE_KEY = 1024;
    private static final int RASTER_TYPE_KEY = 1025;
    private static final int PIXEL_IS_POINT = 2;
    private static final int TIE_POINT_LENGTH = 6;

    /** A skew that moves no pixel by more than this share of one is rounding in the writer. */
    private static final double NO_SKEW = 1e-6;

    static Georeference of(InputFile file, TiffDirectory tiff, int width, int height) {
        double[] matrix = tiff.numbers(TiffDirectory.TRANSFORMATION);
        double[] ties = tiff.numbers(TiffDirectory.TIE_POINTS);
        double[] scale = tiff.numbers(TiffDirectory.PIXEL_SCALE);
        Axis x;
        Axis y;
        if (ties.length > 0 && scale.length > 0) {
            x = new Axis(ties[3] - ties[0] * scale[0], scale[0]);
            y = new Axis(ties[4] + ties[1] * scale[1], -scale[1]);
        } else if (matrix.length > 0) {
            if (Math.abs(matrix[1]) * height > NO_SKEW * Math.abs(matrix[0])
                    || Math.abs(matrix[4]) * width > NO_SKEW * Math.abs(matrix[5])) {
                throw needsWarping(file, "rotated or sheared");
            }
            x = new Axis(matrix[3], matrix[0]);
            y = new Axis(matrix[7], matrix[5]);
        } else if (ties.length >= TIE_POINT_LENGTH) {
            throw needsWarping(file, "placed by ground control points");
        } else {
            return new Georeference(null, Units.UNKNOWN, (int) tiff.get(TiffDirectory.ORIENTATION, 1));
        }
        double edge = key(tiff, RASTER_TYPE_KEY) == PIXEL_IS_POINT ? -0.5 : 0;
        Box extent = new Box(
                Point.of(Math.min(x.at(edge), x.at(edge + width)), Math.min(y.at(edge), y.at(edge + height))),
                Point.of(Math.max(x.at(edge), x.at(edge + width)), Math.max(y.at(edge), y.at(edge + height))));
        Units units = switch (key(tiff, MODEL_TYPE_KEY)) {
            case 1 -> Units.PROJECTED;
            case 2 -> Units.DEGREES;
            default -> Units.UNKNOWN;
        };
        return new Georeference(extent, units, y.step < 0 ? (x.step > 0 ? 1 : 2) : (x.step > 0 ? 4 : 3));
    }

    private record Axis(double origin, double step) {
        double at(double pixel) {
            return origin + pixel * step;
        }
    }

    /** After a header of four numbers, each key has four: its id, where its value is, a count and the value. */
    private static int key(TiffDirectory tiff, int id) {
        double[] keys = tiff.numbers(TiffDirectory.GEO_KEYS);
        for (int i = 4; i + 3 < keys.length; i += 4) {
            if (keys[i] == id) {
                return (int) keys[i + 3];
            }
        }
        return 0;
    }

    private static InvalidProblemException needsWarping(InputFile file, String why) {
        return file.fault("is " + why + ", which is not supported; make it north-up with: gdalwarp in.tif out.tif");
    }
}

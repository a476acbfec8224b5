package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Box;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import java.util.Optional;

/**
 * Where a raster lies.
 *
 * @param orientation how the pixels are stored, as {@link Oriented#of} takes it
 */
record Georeference(Box extent, int orientation) {
    private static final int PIXEL_IS_POINT = 2;
    private static final int TIE_POINT_LENGTH = 6;

    /** A skew that moves no pixel by more than this share of one is rounding in the writer. */
    private static final double NO_SKEW = 1e-6;

    /** By GDAL's geotransform: x and then y, each at the first pixel's outer corner, per column and per row. */
    static Georeference of(InputFile file, Pixels stored, double[] t) {
        if (Math.abs(t[2]) * stored.height() > NO_SKEW * Math.abs(t[1])
                || Math.abs(t[4]) * stored.width() > NO_SKEW * Math.abs(t[5])) {
            throw needsWarping(file, "rotated or sheared");
        }
        double x = t[0] + stored.width() * t[1];
        double y = t[3] + stored.height() * t[5];
        if (!Double.isFinite((x - t[0]) * (y - t[3])) || x == t[0] || y == t[3]) {
            throw file.fault("has pixels of " + t[1] + " by " + t[5] + " from " + Point.of(t[0], t[3])
                    + ", which is no place; georeference it again");
        }
        Box extent =
                new Box(Point.of(Math.min(t[0], x), Math.min(t[3], y)), Point.of(Math.max(t[0], x), Math.max(t[3], y)));
        return new Georeference(extent, t[5] < 0 ? (t[1] > 0 ? 1 : 2) : (t[1] > 0 ? 4 : 3));
    }

    /** By the OGC GeoTIFF standard; nothing for a plain TIFF. */
    static Optional<Georeference> of(InputFile file, Pixels stored, TiffDirectory tiff) {
        double[] matrix = tiff.numbers(TiffDirectory.TRANSFORMATION);
        double[] ties = tiff.numbers(TiffDirectory.TIE_POINTS);
        double[] scale = tiff.numbers(TiffDirectory.PIXEL_SCALE);
        double[] t;
        if (ties.length > 0 && scale.length > 0) {
            t = new double[] {ties[3] - ties[0] * scale[0], scale[0], 0, ties[4] + ties[1] * scale[1], 0, -scale[1]};
        } else if (matrix.length > 0) {
            t = new double[] {matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]};
        } else if (ties.length >= TIE_POINT_LENGTH) {
            throw needsWarping(file, "placed by ground control points");
        } else {
            return Optional.empty();
        }
        if (new GeoKeys(tiff).code(GeoKeys.RASTER_TYPE) == PIXEL_IS_POINT) {
            t[0] -= t[1] / 2;
            t[3] -= t[5] / 2;
        }
        return Optional.of(of(file, stored, t));
    }

    static InvalidProblemException needsWarping(InputFile file, String why) {
        return file.fault("is " + why + ", which is not supported; make it north-up with: gdalwarp in.tif out.tif");
    }
}

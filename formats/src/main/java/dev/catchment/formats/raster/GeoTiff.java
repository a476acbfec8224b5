package dev.catchment.formats.raster;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;

/** The first image of a TIFF file: a band of measurements, or a picture. */
final class GeoTiff {
    private static final int RGB = 2;
    private static final int PALETTE = 3;
    private static final int MASK = 4;
    private static final int MOST_IMAGES = 64;

    private final InputFile file;
    private final TiffDirectory tiff;
    private final RasterOptions options;

    private GeoTiff(InputFile file, RasterOptions options) {
        this.file = file;
        this.options = options;
        tiff = TiffDirectory.first(file.bytes());
    }

    static RasterFile read(InputFile file, RasterOptions options) {
        try {
            return new GeoTiff(file, options).read();
        } catch (IndexOutOfBoundsException e) {
            throw RasterFile.damaged(file, "TIFF", "it points past its own end");
        } catch (DataFormatException e) {
            throw RasterFile.damaged(file, "TIFF", String.valueOf(e.getMessage()));
        }
    }

    private RasterFile read() throws DataFormatException {
        options.check(file, tiff.get(TiffDirectory.WIDTH, 0), tiff.get(TiffDirectory.HEIGHT, 0));
        int width = (int) tiff.get(TiffDirectory.WIDTH, 0);
        int height = (int) tiff.get(TiffDirectory.HEIGHT, 0);
        Georeference place = Georeference.of(file, tiff, width, height);
        TiffSamples samples = new TiffSamples(file, tiff, width, height);
        double[] values = values(samples, place.extent() != null);
        applyMask(values, width, height);
        RasterFile stored = new RasterFile(width, height, values, place.extent(), place.units(), new long[0]);
        return stored.oriented(place.orientation());
    }

    private double[] values(TiffSamples samples, boolean onMap) throws DataFormatException {
        long bands = tiff.get(TiffDirectory.SAMPLES_PER_PIXEL, 1);
        long model = tiff.get(TiffDirectory.PHOTOMETRIC, 1);
        long extra = tiff.get(TiffDirectory.EXTRA_SAMPLES, 0);
        boolean alpha = bands > 1 && (extra == 1 || extra == 2);
        if (model > PALETTE) {
            throw file.fault("is in CMYK, YCbCr or another colour model that is not supported; save it as grey or RGB");
        }
        if (options.band() > bands || (options.band() == 0 && bands - (alpha ? 1 : 0) != (model == RGB ? 3 : 1))) {
            throw file.fault("has " + bands + (bands == 1 ? " band" : " bands")
                    + "; choose one, from 1, with --band or \"band\"");
        }
        double fullScale = samples.fullScale();
        double[] values;
        if (options.band() > 0) {
            values = measurements(samples, options.band() - 1);
        } else if (model == RGB) {
            values = luma(samples);
        } else if (model == PALETTE && !onMap) {
            // On a map, a palette only styles the stored numbers.
            values = throughPalette(samples.band(0));
            fullScale = 255;
        } else {
            values = measurements(samples, 0);
        }
        if (Double.isNaN(fullScale)) {
            options.refuseInvert(file);
        }
        double[] opacity = alpha && options.band() == 0 ? samples.band((int) bands - 1) : null;
        double opaque = Double.isNaN(samples.fullScale()) ? 255 : samples.fullScale();
        for (int i = 0; i < values.length; i++) {
            double share = opacity == null ? 1 : Math.min(1, opacity[i] / opaque);
            double grey = extra == 1 && share > 0 ? Math.min(values[i] / share, opaque) : values[i];
            values[i] = Shade.mass(grey, fullScale, share, options.invert());
        }
        return values;
    }

    private double[] measurements(TiffSamples samples, int band) throws DataFormatException {
        double[] values = samples.band(band);
        NoData.blank(values, noData());
        double scale = metadata("scale", band, 1);
        double offset = metadata("offset", band, 0);
        if (scale != 1 || offset != 0) {
            options.refuseInvert(file);
            Arrays.setAll(values, i -> values[i] * scale + offset);
        }
        return values;
    }

    private double noData() {
        String text = tiff.text(TiffDirectory.GDAL_NO_DATA);
        if (text.matches("(?i)[-+]?(1\\.#)?inf(inity)?")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double marker = DecimalMark.POINT.parse(text.replace(',', '.'));
        if (Double.isNaN(marker) && !text.matches("(?i)|.*nan|none|-?1\\.#ind")) {
            throw file.fault("has the NODATA value " + Words.quote(text) + ", which is not a number; set it again");
        }
        return marker;
    }

    /** GDAL keeps a packed band's scale and offset in a scrap of XML. */
    private double metadata(String role, int band, double otherwise) {
        Matcher item = Pattern.compile("<Item [^<>]*sample=\"" + band + "\" role=\"" + role + "\">([^<]*)<")
                .matcher(tiff.text(TiffDirectory.GDAL_METADATA));
        double value = item.find() ? DecimalMark.POINT.parse(item.group(1).strip()) : otherwise;
        if (!Double.isFinite(value)) {
            throw file.fault("has a " + role + " that is not a finite number; set it again");
        }
        return value;
    }

    private double[] luma(TiffSamples samples) throws DataFormatException {
        double[] red = samples.band(0);
        double[] green = samples.band(1);
        double[] blue = samples.band(2);
        double none = noData();
        Arrays.setAll(
                red,
                i -> red[i] == none && green[i] == none && blue[i] == none
                        ? Double.NaN
                        : Shade.luma(red[i], green[i], blue[i]));
        return red;
    }

    /** The map lists all reds, then greens, then blues, each from 0 to 65535. */
    private double[] throughPalette(double[] indices) {
        double[] map = tiff.numbers(TiffDirectory.COLOUR_MAP);
        int colours = map.length / 3;
        Arrays.setAll(indices, i -> {
            int index = (int) indices[i];
            return Shade.luma(map[index], map[colours + index], map[2 * colours + index]) / 257;
        });
        return indices;
    }

    /** GDAL may mark the pixels that have no data in a later image of the same size. */
    private void applyMask(double[] values, int width, int height) throws DataFormatException {
        TiffDirectory image = tiff;
        for (int i = 0; i < MOST_IMAGES && image.hasNext(); i++) {
            image = image.next();
            if (image.get(TiffDirectory.SUBFILE_TYPE, 0) == MASK) {
                double[] mask = new TiffSamples(file, image, width, height).band(0);
                Arrays.setAll(values, pixel -> mask[pixel] > 0 ? values[pixel] : Double.NaN);
                return;
            }
        }
    }
}

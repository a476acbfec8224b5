package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/**
 * The stored samples of a TIFF image, one band at a time. Strips are handled as tiles of the image's whole width.
 *
 * <p>The JDK's own TIFF reader takes neither BigTIFF nor predictors on more than 8 bits, and GeoTIFFs use both.
 */
final class TiffSamples {
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int FLOATING = 3;
    private static final int HORIZONTAL_PREDICTOR = 2;
    private static final int FLOATING_PREDICTOR = 3;

    /** Tiles may overhang a small image, but not by more than this many samples. */
    private static final long LARGEST_USUAL_TILE = 1 << 24;

    private final TiffDirectory tiff;
    private final TiffCompression compression;
    private final int width;
    private final int height;
    private final int bits;
    private final int format;
    private final int predictor;
    private final int interleaved;
    private final int tileWidth;
    private final int tileHeight;
    private final int rowBytes;

    TiffSamples(InputFile file, TiffDirectory tiff, int width, int height) throws DataFormatException {
        this.tiff = tiff;
        this.width = width;
        this.height = height;
        compression = TiffCompression.of(file, (int) tiff.get(TiffDirectory.COMPRESSION, 1));
        bits = (int) tiff.get(TiffDirectory.BITS_PER_SAMPLE, 1);
        format = (int) tiff.get(TiffDirectory.SAMPLE_FORMAT, UNSIGNED);
        predictor = compression == TiffCompression.LZW || compression == TiffCompression.DEFLATE
                ? (int) tiff.get(TiffDirectory.PREDICTOR, 1)
                : 1;
        if (!isSupported()) {
            throw file.fault(
                    "holds " + bits + "-bit " + (format > FLOATING ? "complex or untyped " : "")
                            + "samples of a kind that is not supported; convert it with: gdal_translate -ot Float32 in.tif out.tif");
        }
        long samples =
                tiff.get(TiffDirectory.PLANAR_CONFIGURATION, 1) == 1 ? tiff.get(TiffDirectory.SAMPLES_PER_PIXEL, 1) : 1;
        long across = tiff.get(TiffDirectory.TILE_WIDTH, width);
        long down =
                tiff.get(TiffDirectory.TILE_LENGTH, Math.min(height, tiff.get(TiffDirectory.ROWS_PER_STRIP, height)));
        double tile = (double) across * (double) down * (double) samples;
        if (across < 1
                || down < 1
                || samples < 1
                || tile > Math.max(LARGEST_USUAL_TILE, 4.0 * width * height)
                || tile * bits / Byte.SIZE > Integer.MAX_VALUE - Byte.SIZE * (double) down) {
            throw new DataFormatException("its blocks of pixels have an impossible size");
        }
        interleaved = (int) samples;
        tileWidth = (int) across;
        tileHeight = (int) down;
        rowBytes = (int) ((across * samples * bits + Byte.SIZE - 1) / Byte.SIZE);
    }

    private boolean isSupported() {
        boolean uniform =
                Arrays.stream(tiff.numbers(TiffDirectory.BITS_PER_SAMPLE)).allMatch(size -> size == bits);
        boolean wholeBytes = bits == 8 || bits == 16 || bits == 32 || bits == 64;
        return uniform
                && predictor >= 1
                && predictor <= FLOATING_PREDICTOR
                && switch (format) {
                    case UNSIGNED -> wholeBytes || (bits >= 1 && bits < 32 && predictor == 1);
                    case SIGNED -> wholeBytes;
                    case FLOATING -> bits == 32 || bits == 64;
                    default -> false;
                };
    }

    /** The greatest value of a sample; NaN for signed and floating-point samples, which measure and do not shade. */
    double fullScale() {
        return format == UNSIGNED ? Math.pow(2, bits) - 1 : Double.NaN;
    }

    /** One band, counted from 0, with the bottom row first. Tiles that a sparse file leaves out are NaN. */
    double[] band(int band) throws DataFormatException {
        boolean tiled = tiff.has(TiffDirectory.TILE_OFFSETS);
        double[] offsets = tiff.numbers(tiled ? TiffDirectory.TILE_OFFSETS : TiffDirectory.STRIP_OFFSETS);
        double[] counts = tiff.numbers(tiled ? TiffDirectory.TILE_BYTE_COUNTS : TiffDirectory.STRIP_BYTE_COUNTS);
        int across = (width - 1) / tileWidth + 1;
        int tiles = across * ((height - 1) / tileHeight + 1);
        long first = (long) (band / interleaved) * tiles;
        if (Math.min(offsets.length, counts.length) < first + tiles) {
            throw new DataFormatException("it lists too few blocks of pixels");
        }
        double[] values = new double[width * height];
        Arrays.fill(values, Double.NaN);
        byte[] tile = new byte[rowBytes * tileHeight];
        for (int i = 0; i < tiles; i++) {
            int index = (int) first + i;
            int left = i % across * tileWidth;
            int top = i / across * tileHeight;
            int rows = Math.min(tileHeight, height - top);
            if (counts[index] == 0 && offsets[index] == 0) {
                continue;
            }
            compression.unpack(tiff.slice(offsets[index], counts[index]), tile, rows * rowBytes);
            for (int row = 0; row < rows; row++) {
                int start = (height - 1 - top - row) * width + left;
                decode(row(tile, row), band % interleaved, values, start, Math.min(tileWidth, width - left));
            }
        }
        return values;
    }

    /** The floating-point predictor stores a row's bytes by significance, highest first, as differences. */
    private ByteBuffer row(byte[] tile, int row) {
        int start = row * rowBytes;
        if (predictor != FLOATING_PREDICTOR) {
            return ByteBuffer.wrap(tile).slice(start, rowBytes).order(tiff.order());
        }
        for (int i = start + interleaved; i < start + rowBytes; i++) {
            tile[i] += tile[i - interleaved];
        }
        int size = bits / Byte.SIZE;
        int samples = rowBytes / size;
        byte[] ordered = new byte[rowBytes];
        for (int place = 0; place < size; place++) {
            for (int sample = 0; sample < samples; sample++) {
                ordered[sample * size + place] = tile[start + place * samples + sample];
            }
        }
        return ByteBuffer.wrap(ordered).order(ByteOrder.BIG_ENDIAN);
    }

    private void decode(ByteBuffer row, int band, double[] values, int start, int count) {
        long stored = 0;
        for (int column = 0; column < count; column++) {
            long sample = sample(row, column * interleaved + band);
            stored = predictor == HORIZONTAL_PREDICTOR ? stored + sample : sample;
            values[start + column] = value(stored << (Long.SIZE - bits));
        }
    }

    private long sample(ByteBuffer row, int index) {
        if (bits >= Byte.SIZE && Integer.bitCount(bits) == 1) {
            return TiffDirectory.unsigned(row, index * (bits / Byte.SIZE), bits / Byte.SIZE);
        }
        long sample = 0;
        for (long bit = (long) index * bits; bit < (index + 1L) * bits; bit++) {
            sample = (sample << 1) | ((row.get((int) (bit / Byte.SIZE)) >> (7 - (int) (bit % Byte.SIZE))) & 1);
        }
        return sample;
    }

    /** The number whose bits fill the high end of a word. */
    private double value(long word) {
        if (format == FLOATING) {
            return bits == Float.SIZE
                    ? Float.intBitsToFloat((int) (word >>> Float.SIZE))
                    : Double.longBitsToDouble(word);
        }
        long whole = format == SIGNED ? word >> (Long.SIZE - bits) : word >>> (Long.SIZE - bits);
        return format == UNSIGNED && whole < 0 ? (double) whole + 0x1p64 : (double) whole;
    }
}

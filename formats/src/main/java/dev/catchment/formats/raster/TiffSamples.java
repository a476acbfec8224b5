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

    private final InputFile file;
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
    private final double[] offsets;
    private final double[] counts;

    /** The tile that was unpacked last, which the next band or the next rows often need again. */
    private byte[] tile = {};

    private int unpacked = -1;

    /** Work on a TIFF that may find it damaged. */
    interface Decoding<T> {
        T run() throws DataFormatException;
    }

    /** Refuses a file that the work finds damaged. */
    static <T> T guarded(InputFile file, Decoding<T> work) {
        try {
            return work.run();
        } catch (IndexOutOfBoundsException e) {
            throw file.damaged("TIFF", "it points past its own end");
        } catch (DataFormatException e) {
            throw file.damaged("TIFF", String.valueOf(e.getMessage()));
        }
    }

    TiffSamples(InputFile file, TiffDirectory tiff, RasterOptions options) throws DataFormatException {
        this.file = file;
        this.tiff = tiff;
        options.checkStored(file, tiff.get(TiffDirectory.WIDTH, 0), tiff.get(TiffDirectory.HEIGHT, 0));
        width = (int) tiff.get(TiffDirectory.WIDTH, 0);
        height = (int) tiff.get(TiffDirectory.HEIGHT, 0);
        compression = TiffCompression.of(file, (int) tiff.get(TiffDirectory.COMPRESSION, 1));
        bits = (int) tiff.get(TiffDirectory.BITS_PER_SAMPLE, 1);
        format = (int) tiff.get(TiffDirectory.SAMPLE_FORMAT, UNSIGNED);
        predictor = compression != TiffCompression.NONE && compression != TiffCompression.PACK_BITS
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
        double size = (double) across * (double) down * (double) samples;
        if (size > Math.max(LARGEST_USUAL_TILE, 4.0 * (double) options.mostPixels())) {
            options.check(file, across, down);
        }
        if (across < 1
                || down < 1
                || samples < 1
                || size
                        > Math.max(
                                LARGEST_USUAL_TILE,
                                4.0 * Math.min((double) width * height, (double) options.mostPixels()))
                || size * bits / Byte.SIZE > Integer.MAX_VALUE - Byte.SIZE * (double) down) {
            throw new DataFormatException("its blocks of pixels have an impossible size");
        }
        interleaved = (int) samples;
        tileWidth = (int) across;
        tileHeight = (int) down;
        rowBytes = (int) ((across * samples * bits + Byte.SIZE - 1) / Byte.SIZE);
        boolean tiled = tiff.has(TiffDirectory.TILE_OFFSETS);
        offsets = tiff.numbers(tiled ? TiffDirectory.TILE_OFFSETS : TiffDirectory.STRIP_OFFSETS);
        counts = tiff.numbers(tiled ? TiffDirectory.TILE_BYTE_COUNTS : TiffDirectory.STRIP_BYTE_COUNTS);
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

    /** The alpha of an opaque pixel. GDAL gives 255 to samples that are wider than 16 bits. */
    double opaque() {
        return bits > Short.SIZE ? 255 : Math.pow(2, format == SIGNED ? bits - 1 : bits) - 1;
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    int tileHeight() {
        return Math.min(tileHeight, height);
    }

    /** One band, counted from 0. Tiles that a sparse file leaves out have no data. */
    Pixels band(int band) {
        return new Pixels() {
            @Override
            public int width() {
                return width;
            }

            @Override
            public int height() {
                return height;
            }

            @Override
            public double[] read(int left, int top, int columns, int rows) {
                return guarded(file, () -> samples(band, left, top, columns, rows));
            }
        };
    }

    private double[] samples(int band, int left, int top, int columns, int rows) throws DataFormatException {
        long across = (width - 1L) / tileWidth + 1;
        long tiles = across * ((height - 1) / tileHeight + 1);
        if (Math.min(offsets.length, counts.length) / tiles <= band / interleaved) {
            throw new DataFormatException("it lists too few blocks of pixels");
        }
        double[] values = new double[columns * rows];
        Arrays.fill(values, Double.NaN);
        for (int y = top - top % tileHeight; y < top + rows; y += tileHeight) {
            for (int x = left - left % tileWidth; x < left + columns; x += tileWidth) {
                int index = (int) (band / interleaved * tiles + y / tileHeight * across + x / tileWidth);
                if (counts[index] == 0 && offsets[index] == 0) {
                    continue;
                }
                unpack(index, Math.min(tileHeight, height - y));
                for (int row = Math.max(y, top); row < Math.min(y + tileHeight, top + rows); row++) {
                    decode(
                            row(row - y),
                            band % interleaved,
                            Math.max(0, left - x),
                            Math.min(tileWidth, left + columns - x),
                            values,
                            (row - top) * columns + x - left);
                }
            }
        }
        return values;
    }

    private void unpack(int index, int rows) throws DataFormatException {
        if (index == unpacked) {
            return;
        }
        tile = tile.length > 0 ? tile : new byte[rowBytes * tileHeight];
        compression.unpack(tiff.slice(offsets[index], counts[index]), tile, rows * rowBytes);
        unpacked = index;
    }

    /** The floating-point predictor stores a row's bytes by significance, highest first, as differences. */
    private ByteBuffer row(int row) {
        int start = row * rowBytes;
        if (predictor != FLOATING_PREDICTOR) {
            return ByteBuffer.wrap(tile).slice(start, rowBytes).order(tiff.order());
        }
        byte[] summed = Arrays.copyOfRange(tile, start, start + rowBytes);
        for (int i = interleaved; i < rowBytes; i++) {
            summed[i] += summed[i - interleaved];
        }
        int size = bits / Byte.SIZE;
        int samples = rowBytes / size;
        byte[] ordered = new byte[rowBytes];
        for (int place = 0; place < size; place++) {
            for (int sample = 0; sample < samples; sample++) {
                ordered[sample * size + place] = summed[place * samples + sample];
            }
        }
        return ByteBuffer.wrap(ordered).order(ByteOrder.BIG_ENDIAN);
    }

    /** Puts some of a tile's columns into the values, in which its first column would be at {@code start}. */
    private void decode(ByteBuffer row, int band, int from, int to, double[] values, int start) {
        long stored = 0;
        for (int column = predictor == HORIZONTAL_PREDICTOR ? 0 : from; column < to; column++) {
            long sample = sample(row, column * interleaved + band);
            stored = predictor == HORIZONTAL_PREDICTOR ? stored + sample : sample;
            if (column >= from) {
                values[start + column] = value(stored << (Long.SIZE - bits));
            }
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

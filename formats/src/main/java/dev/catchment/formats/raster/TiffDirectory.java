package dev.catchment.formats.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The tags of one image in a TIFF or BigTIFF file, or in a JPEG's Exif block. Whatever points outside the file throws
 * {@link IndexOutOfBoundsException}.
 */
final class TiffDirectory {
    static final int SUBFILE_TYPE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS_PER_SAMPLE = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int STRIP_OFFSETS = 273;
    static final int ORIENTATION = 274;
    static final int SAMPLES_PER_PIXEL = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTE_COUNTS = 279;
    static final int PLANAR_CONFIGURATION = 284;
    static final int PREDICTOR = 317;
    static final int COLOUR_MAP = 320;
    static final int TILE_WIDTH = 322;
    static final int TILE_LENGTH = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTE_COUNTS = 325;
    static final int EXTRA_SAMPLES = 338;
    static final int SAMPLE_FORMAT = 339;
    static final int PIXEL_SCALE = 33_550;
    static final int TIE_POINTS = 33_922;
    static final int TRANSFORMATION = 34_264;
    static final int GEO_KEYS = 34_735;
    static final int GDAL_METADATA = 42_112;
    static final int GDAL_NO_DATA = 42_113;

    /** The bytes in one value of each field type. */
    private static final int[] SIZES = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};

    private static final int FLOAT = 11;
    private static final int DOUBLE = 12;
    private static final int BIG_TIFF = 43;

    private final ByteBuffer file;
    private final int offsetSize;
    private final Map<Integer, Integer> entries = new HashMap<>();
    private final int end;

    private TiffDirectory(ByteBuffer file, int offsetSize, int start) {
        this.file = file;
        this.offsetSize = offsetSize;
        int countSize = offsetSize == Long.BYTES ? Long.BYTES : Short.BYTES;
        int entry = start + countSize;
        for (int left = inside(unsigned(start, countSize)); left > 0; left--, entry += 4 + 2 * offsetSize) {
            entries.put((int) unsigned(entry, 2), entry);
        }
        end = entry;
    }

    static TiffDirectory first(ByteBuffer file) {
        file.order(file.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        boolean big = file.getShort(2) == BIG_TIFF;
        long start = big ? file.getLong(8) : file.getInt(4);
        return new TiffDirectory(file, big ? Long.BYTES : Integer.BYTES, (int) Objects.checkIndex(start, file.limit()));
    }

    boolean hasNext() {
        return unsigned(end, offsetSize) != 0;
    }

    TiffDirectory next() {
        return new TiffDirectory(file, offsetSize, inside(unsigned(end, offsetSize)));
    }

    ByteOrder order() {
        return file.order();
    }

    boolean has(int tag) {
        return entries.containsKey(tag);
    }

    /** A tag's first value. */
    long get(int tag, long otherwise) {
        double[] values = numbers(tag);
        return values.length == 0 ? otherwise : (long) values[0];
    }

    /** A tag's values, or none. */
    double[] numbers(int tag) {
        Integer entry = entries.get(tag);
        if (entry == null) {
            return new double[0];
        }
        int type = (int) unsigned(entry + 2, 2);
        int start = start(entry, SIZES[type]);
        double[] values = new double[count(entry)];
        Arrays.setAll(values, i -> switch (type) {
            case FLOAT -> file.getFloat(start + i * Float.BYTES);
            case DOUBLE -> file.getDouble(start + i * Double.BYTES);
            default -> (double) unsigned(start + i * SIZES[type], SIZES[type]);
        });
        return values;
    }

    /** A tag's text, or empty. */
    String text(int tag) {
        return rawText(tag).trim();
    }

    /** The same with any space around it, for offsets into it. */
    String rawText(int tag) {
        Integer entry = entries.get(tag);
        return entry == null
                ? ""
                : StandardCharsets.ISO_8859_1
                        .decode(file.slice(start(entry, 1), count(entry)))
                        .toString();
    }

    /** Part of the file. */
    ByteBuffer slice(double offset, double length) {
        return file.slice(inside((long) offset), inside((long) length));
    }

    private int count(int entry) {
        return inside(unsigned(entry + 4, offsetSize));
    }

    /** Values that fit are stored in place of their offset. */
    private int start(int entry, int size) {
        int slot = entry + 4 + offsetSize;
        return inside((long) count(entry) * size) <= offsetSize ? slot : inside(unsigned(slot, offsetSize));
    }

    private int inside(long offset) {
        return (int) Objects.checkIndex(offset, file.limit() + 1L);
    }

    private long unsigned(int at, int size) {
        return unsigned(file, at, size);
    }

    static long unsigned(ByteBuffer bytes, int at, int size) {
        return switch (size) {
            case Byte.BYTES -> Byte.toUnsignedLong(bytes.get(at));
            case Short.BYTES -> Short.toUnsignedLong(bytes.getShort(at));
            case Integer.BYTES -> Integer.toUnsignedLong(bytes.getInt(at));
            default -> bytes.getLong(at);
        };
    }
}

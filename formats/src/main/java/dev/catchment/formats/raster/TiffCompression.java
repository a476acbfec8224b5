package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The ways in which a TIFF's strips and tiles are packed, by sections 9 and 13 of TIFF 6.0 and its supplement. */
enum TiffCompression {
    NONE,
    LZW,
    DEFLATE,
    PACK_BITS,
    ZSTD;

    private static final Map<Integer, TiffCompression> KNOWN =
            Map.of(1, NONE, 5, LZW, 8, DEFLATE, 32_946, DEFLATE, 32_773, PACK_BITS, 50_000, ZSTD);
    private static final Map<Integer, String> OTHERS = Map.of(
            2, "CCITT", 3, "CCITT", 4, "CCITT", 6, "JPEG", 7, "JPEG", 34_887, "LERC", 34_925, "LZMA", 50_001, "WebP",
            50_002, "JPEG XL");

    /** By RFC 8878, this byte of a frame gives its window's size, unless the byte before has this flag. */
    private static final int ZSTD_WINDOW_AT = 5;

    private static final int ZSTD_NO_WINDOW = 0x20;

    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int NARROWEST_CODE = 9;
    private static final int WIDEST_CODE = 12;

    static TiffCompression of(InputFile file, int code) {
        TiffCompression known = KNOWN.get(code);
        if (known == null) {
            throw file.fault("uses " + OTHERS.getOrDefault(code, "an unknown (" + code + ")")
                    + " compression, which is not supported; convert it with:"
                    + " gdal_translate -co COMPRESS=DEFLATE in.tif out.tif");
        }
        return known;
    }

    /** Fills the first bytes of an array, or throws if the data holds too few. */
    void unpack(ByteBuffer in, byte[] out, int length) throws DataFormatException {
        int filled = switch (this) {
            case NONE -> copy(in, out, length);
            case LZW -> expand(in, out, length);
            case DEFLATE -> inflate(in, out, length);
            case PACK_BITS -> repeat(in, out, length);
            case ZSTD -> decompress(in, out);
        };
        if (filled < length) {
            throw new DataFormatException("a block of pixels ends early");
        }
    }

    private static int copy(ByteBuffer in, byte[] out, int length) {
        int count = Math.min(length, in.remaining());
        in.get(out, 0, count);
        return count;
    }

    private static int inflate(ByteBuffer in, byte[] out, int length) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(in);
            return inflater.inflate(out, 0, length);
        } finally {
            inflater.end();
        }
    }

    /** The library refuses the large windows of the highest levels, though it has the whole block to look back into. */
    private static int decompress(ByteBuffer in, byte[] out) throws DataFormatException {
        byte[] frame = new byte[in.remaining()];
        in.get(frame);
        if (frame.length > ZSTD_WINDOW_AT && (frame[ZSTD_WINDOW_AT - 1] & ZSTD_NO_WINDOW) == 0) {
            frame[ZSTD_WINDOW_AT] = 0;
        }
        try {
            return new ZstdDecompressor().decompress(frame, 0, frame.length, out, 0, out.length);
        } catch (RuntimeException e) {
            throw new DataFormatException("a block of pixels is not valid ZSTD");
        }
    }

    private static int repeat(ByteBuffer in, byte[] out, int length) {
        int filled = 0;
        while (filled < length && in.remaining() > 1) {
            int header = in.get();
            int count = Math.min(Math.abs(header) + 1, length - filled);
            if (header >= 0) {
                count = Math.min(count, in.remaining());
                in.get(out, filled, count);
                filled += count;
            } else if (header != Byte.MIN_VALUE) {
                Arrays.fill(out, filled, filled + count, in.get());
                filled += count;
            }
        }
        return filled;
    }

    /** Each string of the table is somewhere in the output already, so the table holds only where, and how long. */
    private static int expand(ByteBuffer in, byte[] out, int length) throws DataFormatException {
        int[] starts = new int[1 << WIDEST_CODE];
        int[] lengths = new int[1 << WIDEST_CODE];
        int next = END + 1;
        int filled = 0;
        int previous = 0;
        for (int bits = 0, held = 0; filled < length; ) {
            // Codes widen one step early.
            int width = Math.min(WIDEST_CODE, Math.max(NARROWEST_CODE, 32 - Integer.numberOfLeadingZeros(next + 1)));
            for (; held < width && in.hasRemaining(); held += Byte.SIZE) {
                bits = (bits << Byte.SIZE) | (in.get() & 0xFF);
            }
            held -= width;
            int code = held < 0 ? END : (bits >>> held) & ((1 << width) - 1);
            if (code == END) {
                break;
            }
            if (code == CLEAR) {
                next = END + 1;
                previous = 0;
                continue;
            }
            if (previous > 0 && next < starts.length) {
                starts[next] = filled - previous;
                lengths[next++] = previous + 1;
            }
            if (code >= next) {
                throw new DataFormatException("a block of pixels is not valid LZW");
            }
            previous = code < CLEAR ? 1 : Math.min(lengths[code], length - filled);
            for (int i = 0; i < previous; i++) {
                out[filled + i] = code < CLEAR ? (byte) code : out[starts[code] + i];
            }
            filled += previous;
        }
        return filled;
    }
}

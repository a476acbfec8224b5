package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * A PNG image of any bit depth and colour type. Its chunks are sifted first, since the JDK's reader checks no
 * checksum, and rescales the greys of an image that has one transparent colour.
 */
final class Png implements Picture.Samples {
    private static final int SIGNATURE = 8;
    private static final int WIDTH_AT = 16;
    private static final int DEPTH_AT = 24;
    private static final int PALETTE = 3;

    /** The length, the type and the checksum around a chunk's data. */
    private static final int FRAME = 12;

    private static final Set<String> NEEDED = Set.of("IHDR", "PLTE", "IDAT", "IEND");

    private final InputFile file;
    private final boolean indexed;
    private final double fullScale;
    private final ByteArrayOutputStream sifted = new ByteArrayOutputStream();
    private int[] transparent = {};

    private Png(InputFile file) {
        this.file = file;
        indexed = file.bytes().get(DEPTH_AT + 1) == PALETTE;
        fullScale = indexed ? 255 : (1 << file.bytes().get(DEPTH_AT)) - 1;
    }

    static boolean recognises(InputFile file) {
        return file.startsWith("\211PNG");
    }

    static Pixels read(InputFile file, Packing packing, RasterOptions options) {
        if (file.size() < DEPTH_AT + 2) {
            throw file.damaged("PNG", "it ends early");
        }
        options.checkSummed(file, file.bytes().getInt(WIDTH_AT), file.bytes().getInt(WIDTH_AT + Integer.BYTES));
        Png png = new Png(file);
        png.sift();
        return new Picture(file, "PNG", png.sifted.toByteArray(), png, packing, options);
    }

    @Override
    public double fullScale() {
        return fullScale;
    }

    @Override
    public double grey(ColorModel model, int[] pixel) {
        if (indexed && model instanceof IndexColorModel palette) {
            return Shade.luma(palette.getRed(pixel[0]), palette.getGreen(pixel[0]), palette.getBlue(pixel[0]));
        }
        return pixel.length < 3 ? pixel[0] : Shade.luma(pixel[0], pixel[1], pixel[2]);
    }

    @Override
    public double opacity(ColorModel model, int[] pixel) {
        if (indexed && model instanceof IndexColorModel palette) {
            return palette.getAlpha(pixel[0]) / fullScale;
        }
        return Arrays.equals(pixel, transparent) ? 0 : pixel.length % 2 == 0 ? pixel[pixel.length - 1] / fullScale : 1;
    }

    private void sift() {
        ByteBuffer rest = file.bytes();
        sifted.writeBytes(take(rest, SIGNATURE));
        String type;
        do {
            int length = rest.remaining() < FRAME ? -1 : rest.getInt(rest.position());
            if (length < 0 || length > rest.remaining() - FRAME) {
                throw file.damaged("PNG", "it ends early");
            }
            byte[] chunk = take(rest, length + FRAME);
            type = new String(chunk, 4, 4, StandardCharsets.ISO_8859_1);
            if (NEEDED.contains(type) || type.equals("tRNS")) {
                keep(type, chunk, length);
            }
        } while (!type.equals("IEND"));
    }

    private void keep(String type, byte[] chunk, int length) {
        CRC32 checksum = new CRC32();
        checksum.update(chunk, 4, length + 4);
        ByteBuffer content = ByteBuffer.wrap(chunk);
        if ((int) checksum.getValue() != content.getInt(chunk.length - 4)) {
            throw file.damaged("PNG", "the checksum of its " + type + " chunk is wrong");
        }
        if (type.equals("tRNS") && !indexed) {
            transparent = new int[length / 2];
            Arrays.setAll(transparent, i -> content.getChar(8 + 2 * i));
        } else {
            sifted.writeBytes(chunk);
        }
    }

    private static byte[] take(ByteBuffer bytes, int count) {
        byte[] taken = new byte[count];
        bytes.get(taken);
        return taken;
    }
}

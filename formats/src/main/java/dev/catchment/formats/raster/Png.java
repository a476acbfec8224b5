package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import java.awt.image.BufferedImage;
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
final class Png {
    private static final int SIGNATURE = 8;
    private static final int WIDTH_AT = 16;
    private static final int DEPTH_AT = 24;
    private static final int PALETTE = 3;

    /** The length, the type and the checksum around a chunk's data. */
    private static final int FRAME = 12;

    private static final Set<String> NEEDED = Set.of("IHDR", "PLTE", "IDAT", "IEND");

    private final InputFile file;
    private final boolean indexed;
    private final ByteArrayOutputStream sifted = new ByteArrayOutputStream();
    private int[] transparent = {};

    private Png(InputFile file) {
        this.file = file;
        indexed = file.bytes().get(DEPTH_AT + 1) == PALETTE;
    }

    static RasterFile read(InputFile file, RasterOptions options) {
        if (file.size() < DEPTH_AT + 2) {
            throw RasterFile.damaged(file, "PNG", "it ends early");
        }
        options.check(file, file.bytes().getInt(WIDTH_AT), file.bytes().getInt(WIDTH_AT + Integer.BYTES));
        return new Png(file).read(options);
    }

    private RasterFile read(RasterOptions options) {
        sift();
        BufferedImage image = Pictures.decode(file, "PNG", sifted.toByteArray(), options);
        if (indexed && image.getColorModel() instanceof IndexColorModel palette) {
            return Pictures.masses(image, pixel -> {
                int index = pixel[0];
                double grey = Shade.luma(palette.getRed(index), palette.getGreen(index), palette.getBlue(index));
                return Shade.mass(grey, 255, palette.getAlpha(index) / 255.0, options.invert());
            });
        }
        double fullScale = (1 << file.bytes().get(DEPTH_AT)) - 1;
        return Pictures.masses(image, pixel -> {
            double grey = pixel.length < 3 ? pixel[0] : Shade.luma(pixel[0], pixel[1], pixel[2]);
            double opacity = pixel.length % 2 == 0 ? pixel[pixel.length - 1] / fullScale : 1;
            return Shade.mass(grey, fullScale, Arrays.equals(pixel, transparent) ? 0 : opacity, options.invert());
        });
    }

    private void sift() {
        ByteBuffer rest = file.bytes();
        sifted.writeBytes(take(rest, SIGNATURE));
        String type;
        do {
            int length = rest.remaining() < FRAME ? -1 : rest.getInt(rest.position());
            if (length < 0 || length > rest.remaining() - FRAME) {
                throw RasterFile.damaged(file, "PNG", "it ends early");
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
            throw RasterFile.damaged(file, "PNG", "the checksum of its " + type + " chunk is wrong");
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

package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;

/** A grey or colour JPEG image, turned as its Exif block says, which is how viewers show it. */
final class Jpeg {
    private static final int EXIF = 0xFFE1;
    private static final int COLOUR_PROFILE = 0xFFE2;
    private static final int START_OF_SCAN = 0xFFDA;
    private static final byte COMMENT = (byte) 0xFE;
    private static final int EXIF_NAME = 0x45786966;

    /** The marker, the length, and "Exif" with two zeros. */
    private static final int EXIF_HEADER = 10;

    private Jpeg() {}

    static RasterFile read(InputFile file, RasterOptions options) {
        ByteBuffer bytes = ByteBuffer.allocate(file.size()).put(file.bytes());
        int orientation = 1;
        for (int at = 2; at < file.size() - EXIF_HEADER && bytes.get(at) == -1; at += 2 + bytes.getChar(at + 2)) {
            int marker = bytes.getChar(at);
            if (marker == START_OF_SCAN) {
                break;
            } else if (marker == COLOUR_PROFILE) {
                // Left in, a profile would make the JDK's reader convert the stored values.
                bytes.put(at + 1, COMMENT);
            } else if (marker == EXIF && bytes.getInt(at + 4) == EXIF_NAME) {
                orientation = orientation(bytes.slice(at + EXIF_HEADER, file.size() - at - EXIF_HEADER));
            }
        }
        BufferedImage image = Pictures.decode(file, "JPEG", bytes.array(), options);
        if (image.getRaster().getNumBands() > 3) {
            throw file.fault("is a CMYK JPEG, which is not supported; save it as grey or RGB");
        }
        return Pictures.masses(image, pixel -> {
                    double grey = pixel.length < 3 ? pixel[0] : Shade.luma(pixel[0], pixel[1], pixel[2]);
                    return Shade.mass(grey, 255, 1, options.invert());
                })
                .oriented(orientation);
    }

    /** Viewers show an image as it is stored if its Exif block is broken. */
    private static int orientation(ByteBuffer exif) {
        try {
            return (int) TiffDirectory.first(exif).get(TiffDirectory.ORIENTATION, 1);
        } catch (IndexOutOfBoundsException broken) {
            return 1;
        }
    }
}

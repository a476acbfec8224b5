package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import java.awt.image.ColorModel;
import java.nio.ByteBuffer;

/** A grey or colour JPEG image, turned as its Exif block says, which is how viewers show it. */
final class Jpeg implements Picture.Samples {
    private static final int EXIF = 0xFFE1;
    private static final int COLOUR_PROFILE = 0xFFE2;
    private static final int START_OF_SCAN = 0xFFDA;
    private static final byte COMMENT = (byte) 0xFE;
    private static final int EXIF_NAME = 0x45786966;

    /** The marker, the length, and "Exif" with two zeros. */
    private static final int EXIF_HEADER = 10;

    private final InputFile file;
    private final ByteBuffer bytes;
    private int orientation = 1;

    Jpeg(InputFile file) {
        this.file = file;
        bytes = ByteBuffer.wrap(file.toArray());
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
    }

    static boolean recognises(InputFile file) {
        return file.startsWith("\377\330\377");
    }

    /** The pixels as they are stored. */
    Pixels read(Packing packing, RasterOptions options) {
        return new Picture(file, "JPEG", bytes.array(), this, packing, options);
    }

    int orientation() {
        return orientation;
    }

    @Override
    public double fullScale() {
        return 255;
    }

    @Override
    public double grey(ColorModel model, int[] pixel) {
        if (pixel.length > 3) {
            throw file.fault("is a CMYK JPEG, which is not supported; save it as grey or RGB");
        }
        return pixel.length < 3 ? pixel[0] : Shade.luma(pixel[0], pixel[1], pixel[2]);
    }

    @Override
    public double opacity(ColorModel model, int[] pixel) {
        return 1;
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

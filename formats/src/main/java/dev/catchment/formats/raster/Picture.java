package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** A PNG or JPEG image, decoded by the JDK's readers. It takes the stored samples, since {@code getRGB} changes greys. */
final class Picture implements Pixels {
    /** What a format's samples mean. */
    interface Samples {
        double fullScale();

        double grey(ColorModel model, int[] pixel);

        /** From 0 to 1. */
        double opacity(ColorModel model, int[] pixel);
    }

    private interface Use<T> {
        T of(ImageReader reader) throws IOException;
    }

    private final InputFile file;
    private final String format;
    private final byte[] bytes;
    private final Samples samples;
    private final Packing packing;
    private final RasterOptions options;
    private final int[] size;

    Picture(InputFile file, String format, byte[] bytes, Samples samples, Packing packing, RasterOptions options) {
        this.file = file;
        this.format = format;
        this.bytes = bytes;
        this.samples = samples;
        this.packing = packing;
        this.options = options;
        size = decode(file, format, bytes, reader -> new int[] {reader.getWidth(0), reader.getHeight(0)});
        options.checkStored(file, size[0], size[1]);
        // The rows above a window must be decoded too, and the decoders hold whole rows.
        options.checkSummed(file, size[0], size[1]);
        if (packing.isScaled()) {
            options.refuseInvert(file);
        }
    }

    private static <T> T decode(InputFile file, String format, byte[] bytes, Use<T> use) {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        List<String> damage = new ArrayList<>();
        // The JPEG reader only warns of missing data, and paints it grey.
        reader.addIIOReadWarningListener((source, warning) -> {
            if (warning.matches("(?is).*(premature|truncated|corrupt).*") && !warning.contains("extraneous")) {
                damage.add(warning);
            }
        });
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(in, true, true);
            T found = use.of(reader);
            if (damage.isEmpty()) {
                return found;
            }
        } catch (IOException | RuntimeException e) {
            if (e.getCause() instanceof OutOfMemoryError error) {
                throw error;
            }
            damage.add(String.valueOf(e.getMessage()));
        } finally {
            reader.dispose();
        }
        throw file.damaged(format, damage.get(0));
    }

    @Override
    public int width() {
        return size[0];
    }

    @Override
    public int height() {
        return size[1];
    }

    @Override
    public int rowsAtOnce() {
        return Math.max(1, (int) Math.min(height(), options.mostPixels() / width()));
    }

    @Override
    public double[] read(int left, int top, int columns, int rows) {
        BufferedImage image = decode(file, format, bytes, reader -> {
            ImageReadParam window = reader.getDefaultReadParam();
            window.setSourceRegion(new Rectangle(left, top, columns, rows));
            return reader.read(0, window);
        });
        Raster raster = image.getRaster();
        int[] pixel = new int[raster.getNumBands()];
        int[] line = new int[columns * pixel.length];
        double[] greys = new double[columns];
        double[] opacities = new double[columns];
        double[] values = new double[columns * rows];
        for (int row = 0; row < rows; row++) {
            raster.getPixels(0, row, columns, 1, line);
            for (int column = 0; column < columns; column++) {
                System.arraycopy(line, column * pixel.length, pixel, 0, pixel.length);
                greys[column] = samples.grey(image.getColorModel(), pixel);
                opacities[column] = samples.opacity(image.getColorModel(), pixel);
            }
            packing.unpack(greys);
            for (int column = 0; column < columns; column++) {
                values[row * columns + column] =
                        Shade.mass(greys[column], samples.fullScale(), opacities[column], options.invert());
            }
        }
        return values;
    }
}

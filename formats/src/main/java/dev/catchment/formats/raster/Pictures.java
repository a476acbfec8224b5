package dev.catchment.formats.raster;

import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.InvalidProblemException;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes PNG and JPEG with the JDK's readers. It takes the stored samples, since {@code getRGB} changes greys. */
final class Pictures {
    private Pictures() {}

    static BufferedImage decode(InputFile file, String format, byte[] bytes, RasterOptions options) {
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
            options.check(file, reader.getWidth(0), reader.getHeight(0));
            BufferedImage image = reader.read(0);
            if (damage.isEmpty()) {
                return image;
            }
        } catch (InvalidProblemException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            if (e.getCause() instanceof OutOfMemoryError error) {
                throw error;
            }
            damage.add(String.valueOf(e.getMessage()));
        } finally {
            reader.dispose();
        }
        throw RasterFile.damaged(file, format, damage.get(0));
    }

    /** An image's masses, given the mass of a pixel's samples. */
    static RasterFile masses(BufferedImage image, ToDoubleFunction<int[]> mass) {
        Raster raster = image.getRaster();
        int width = raster.getWidth();
        int height = raster.getHeight();
        int[] pixel = new int[raster.getNumBands()];
        int[] line = new int[width * pixel.length];
        double[] values = new double[width * height];
        for (int row = 0; row < height; row++) {
            raster.getPixels(0, row, width, 1, line);
            for (int column = 0; column < width; column++) {
                System.arraycopy(line, column * pixel.length, pixel, 0, pixel.length);
                values[(height - 1 - row) * width + column] = mass.applyAsDouble(pixel);
            }
        }
        return new RasterFile(width, height, values, null, Units.UNKNOWN, new long[0]);
    }
}

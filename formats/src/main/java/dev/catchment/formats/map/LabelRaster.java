package dev.catchment.formats.map;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Density;
import dev.catchment.solver.Locator;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Result;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.locationtech.jts.geom.Envelope;

/** Writes a GeoTIFF on the density's own grid, with the place from 1 of the cell at each pixel's centre, or 0. */
final class LabelRaster {
    private static final TIFFTag PIXEL_SCALE = new TIFFTag("ModelPixelScale", 33_550, 1 << TIFFTag.TIFF_DOUBLE);
    private static final TIFFTag TIE_POINT = new TIFFTag("ModelTiepoint", 33_922, 1 << TIFFTag.TIFF_DOUBLE);
    private static final TIFFTag KEYS = new TIFFTag("GeoKeyDirectory", 34_735, 1 << TIFFTag.TIFF_SHORT);
    private static final TIFFTag TEXTS = new TIFFTag("GeoAsciiParams", 34_737, 1 << TIFFTag.TIFF_ASCII);
    private static final TIFFTag NO_DATA = new TIFFTag("GDALNoData", 42_113, 1 << TIFFTag.TIFF_ASCII);

    private static final char MODEL_TYPE = 1024;
    private static final char RASTER_TYPE = 1025;
    private static final char GEOGRAPHIC_SYSTEM = 2048;
    private static final char PROJECTED_SYSTEM = 3072;
    private static final char PROJECTED_CITATION = 3073;
    private static final char USER_DEFINED = 32_767;

    private LabelRaster() {}

    /** The density's first raster, unless that only stands for regions. */
    static Optional<Raster> grid(Submission submission) {
        return submission.problem().density().terms().stream()
                .map(Density.Term::shape)
                .filter(Raster.class::isInstance)
                .map(Raster.class::cast)
                .findFirst()
                .filter(raster -> raster.dimension() == 2 && submission.outline() == null);
    }

    static void write(Raster grid, Result result, Optional<Crs> crs, OutputStream out) throws IOException {
        Box extent = Objects.requireNonNullElse(grid.extent(), result.domain());
        ImageWriter writer = ImageIO.getImageWritersByFormatName("TIFF").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageWriteParam deflated = writer.getDefaultWriteParam();
            deflated.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            deflated.setCompressionType("ZLib");
            writer.setOutput(stream);
            writer.write(
                    null,
                    new IIOImage(
                            labels(grid, extent, result),
                            null,
                            tags(grid, extent, crs).getAsMetadata()),
                    deflated);
        } finally {
            writer.dispose();
        }
    }

    private static BufferedImage labels(Raster grid, Box extent, Result result) {
        IdentityHashMap<Cell, Integer> places = new IdentityHashMap<>();
        result.cells().forEach(cell -> places.put(cell, places.size() + 1));
        int type = places.size() <= Character.MAX_VALUE ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_INT;
        ColorModel grey = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, Transparency.OPAQUE, type);
        int width = grid.size(0);
        WritableRaster pixels = grey.createCompatibleWritableRaster(width, grid.size(1));
        Box domain = result.domain();
        Envelope inside = new Envelope(
                domain.min().get(0),
                domain.max().get(0),
                domain.min().get(1),
                domain.max().get(1));
        Locator locator = result.locator();
        IntStream.range(0, grid.size(1)).parallel().forEach(row -> {
            double y = extent.max().get(1) - extent.width(1) * (row + 0.5) / grid.size(1);
            int[] line = new int[width];
            Arrays.setAll(line, column -> {
                double x = extent.min().get(0) + extent.width(0) * (column + 0.5) / width;
                return inside.covers(x, y)
                        ? locator.find(Point.of(x, y)).map(places::get).orElse(0)
                        : 0;
            });
            pixels.setSamples(0, row, width, 1, 0, line);
        });
        return new BufferedImage(grey, pixels, false, null);
    }

    private static TIFFDirectory tags(Raster grid, Box extent, Optional<Crs> crs) {

        TIFFDirectory tags = new TIFFDirectory(
                new TIFFTagSet[] {
                    BaselineTIFFTagSet.getInstance(),
                    new TIFFTagSet(List.of(PIXEL_SCALE, TIE_POINT, KEYS, TEXTS, NO_DATA))
                },
                null);
        double[] scale = {extent.width(0) / grid.size(0), extent.width(1) / grid.size(1), 0};
        double[] corner = {0, 0, 0, extent.min().get(0), extent.max().get(1), 0};
        tags.addTIFFField(new TIFFField(PIXEL_SCALE, TIFFTag.TIFF_DOUBLE, scale.length, scale));
        tags.addTIFFField(new TIFFField(TIE_POINT, TIFFTag.TIFF_DOUBLE, corner.length, corner));
        tags.addTIFFField(new TIFFField(NO_DATA, TIFFTag.TIFF_ASCII, 1, new String[] {"0"}));
        crs.ifPresent(system -> name(system, tags));
        return tags;
    }

    /** By its EPSG code, or else by its well-known text in the way that ArcGIS began and GDAL reads. */
    private static void name(Crs crs, TIFFDirectory tags) {

        int code = crs.epsg().orElse(USER_DEFINED);
        char[] keys = {
            1,
            1,
            0,
            3,
            MODEL_TYPE,
            0,
            1,
            (char) (crs.isGeographic() ? 2 : 1),
            RASTER_TYPE,
            0,
            1,
            1,
            crs.isGeographic() ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM,
            0,
            1,
            (char) code
        };
        if (code >= USER_DEFINED) {
            String text =
                    "ESRI PE String = " + crs.wellKnownText().orElse("").replaceAll("\\s*\\n\\s*|[^ -{]", "") + "|";
            tags.addTIFFField(new TIFFField(TEXTS, TIFFTag.TIFF_ASCII, 1, new String[] {text}));
            keys = new char[] {
                1,
                1,
                0,
                3,
                MODEL_TYPE,
                0,
                1,
                USER_DEFINED,
                RASTER_TYPE,
                0,
                1,
                1,
                PROJECTED_CITATION,
                (char) TEXTS.getNumber(),
                (char) text.length(),
                0
            };
        }
        tags.addTIFFField(new TIFFField(KEYS, TIFFTag.TIFF_SHORT, keys.length, keys));
    }
}

package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.ONE_TARGET;
import static dev.catchment.formats.in.Problems.geoTiff;
import static dev.catchment.formats.in.Problems.json;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.InvalidProblemException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Every reader, given truncated and altered files, ends with a problem or with a refusal in one plain line. */
@PropertyDefaults(tries = 300, shrinking = ShrinkingMode.OFF)
class DamagedFilesTest {
    private static final Limits SMALL = new Limits(100, 100_000);
    private static final String RASTER = "{" + ONE_TARGET + ", 'density': {'type': 'raster', 'file': 'f'}}";
    private static final byte[] MEANINGFUL = "\",;\t\n\r -.e019[]{}:#\0".getBytes(UTF_8);
    private static final List<String> TIFFS = List.of(
            "byte-packbits",
            "seven-bits",
            "int16-lzw-predictor-big-endian",
            "float32-lzw-float-predictor-tiles",
            "float64-lzw-bigtiff",
            "scaled",
            "masked",
            "south-up");

    @Property(seed = "1")
    void problemJson(@ForAll long seed) {
        check(seed, json(ProblemReaderTest.EVERYTHING), bytes -> ProblemReader.read(bytes, FileSource.none(), SMALL));
    }

    @Property(seed = "2")
    void tables(@ForAll long seed) {
        check(seed, TargetFilesTest.CLEAN.getBytes(UTF_8), "{'targets': 'f'}");
        check(seed, TargetFilesTest.CLEAN.getBytes(UTF_16), "{'targets': {'file': 'f', 'id': 1, 'position': [2, 3]}}");
        check(seed, "sep=;\n0,1;0,2;3\n0,4;0,5;6\n".getBytes(UTF_8), "{'targets': 'f'}");
    }

    @Property(seed = "3")
    void geoJson(@ForAll long seed) {
        check(seed, json(TargetFilesTest.FEATURES), "{'targets': 'f', 'cost': 'geodesic'}");
        String regions = "{" + ONE_TARGET + ", 'density': {'type': 'regions', 'file': 'f', 'pixels': 16%s}}";
        check(seed, json(RegionsTest.TWO), regions.formatted(""));
        check(seed, json(RegionsTest.TWO), regions.formatted(", 'mass': 'people'"));
    }

    @Property(seed = "4")
    void textRasters(@ForAll long seed) {
        check(seed, TextRasterTest.GRID.getBytes(UTF_8), RASTER);
        check(seed, "1,2.5,NaN\n4,5,6\n".getBytes(UTF_8), RASTER);
    }

    @Property(seed = "5")
    void geoTiffs(@ForAll long seed) {
        TIFFS.forEach(name -> check(seed, geoTiff(name), RASTER));
    }

    @Property(seed = "6")
    void images(@ForAll long seed) throws IOException {
        check(seed, ImageTest.png(3, 8, "01", "00", "PLTE=c8c8c8646464 tRNS=ff33"), RASTER);
        check(seed, ImageTest.picture("jpeg", BufferedImage.TYPE_INT_RGB), RASTER);
        check(seed, ImageTest.picture("tiff", BufferedImage.TYPE_BYTE_INDEXED), RASTER);
    }

    @Property(seed = "7", tries = 12)
    void filesAndTheirSideFiles(@ForAll long seed) throws IOException {
        for (String path : List.of(
                "shapefile-points/sites.shp",
                "shapefile-points/sites.dbf",
                "shapefile-points/sites.prj",
                "kml/sites.kml",
                "xlsx-title/sites.xlsx",
                "zipped/sites.zip",
                "gzipped/sites.csv.gz",
                "npy/grid.npy",
                "npy/sites.npy",
                "aux-geotransform/people.png.aux.xml",
                "world-file-tfw/people.tfw",
                "mask-sidecar/people.tif.msk",
                "lonlat-over-mollweide/people.tif",
                "lonlat-over-national-grid/people.prj",
                "grid-with-labels/people.csv",
                "wkt-column/sites.csv",
                "degrees-minutes-seconds/sites.csv",
                "geopackage-layers/plan.gpkg")) {
            Map<String, byte[]> files = SavedFilesTest.files(path.substring(0, path.indexOf('/')));
            String name = FileSource.lastSegment(path);
            check(seed, files.get(name), bytes -> {
                files.put(name, bytes);
                return SavedFilesTest.read(files, "problem.json");
            });
        }
    }

    private static void check(long seed, byte[] file, String problem) {
        check(seed, file, bytes -> ProblemReader.read(json(problem), FileSource.of(Map.of("f", bytes)), SMALL));
    }

    private static void check(long seed, byte[] file, Function<byte[], Submission> reader) {
        try {
            assertThat(reader.apply(damage(file, new Random(seed))).problem().targets())
                    .isNotEmpty();
        } catch (InvalidProblemException refusal) {
            assertThat(refusal.field()).isNotBlank();
            assertThat(refusal.reason()).hasLineCount(1).doesNotContain("Exception", "java.", "fasterxml");
        }
    }

    /** Cuts a file off, or changes, drops or repeats a few bytes, most often in its header. */
    private static byte[] damage(byte[] file, Random random) {
        if (random.nextInt(5) == 0) {
            return Arrays.copyOf(file, random.nextInt(file.length));
        }
        byte[] damaged = file.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(Math.min(file.length - 1, random.nextBoolean() ? 300 : file.length));
            switch (random.nextInt(6)) {
                case 0 -> System.arraycopy(damaged, at + 1, damaged, at, file.length - at - 1);
                case 1 -> System.arraycopy(damaged, at, damaged, at + 1, file.length - at - 1);
                case 2, 3 -> damaged[at] = (byte) random.nextInt();
                default -> damaged[at] = MEANINGFUL[random.nextInt(MEANINGFUL.length)];
            }
        }
        return damaged;
    }
}

package dev.catchment.formats.in;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Target;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each folder's problem.json, with files as people save them, must read as its clean.json does. */
class SavedFilesTest {
    static final Path CASES = Path.of("src/test/resources/files");

    private static final Map<String, String> WARNINGS = Map.of(
            "tiny-negatives",
            "negative-pixels",
            "stray-at-zero",
            "stray-target",
            "stray-swapped",
            "stray-target",
            "lat-lon-in-one-column",
            "order-guessed",
            "web-mercator",
            "mercator-scale",
            "lonlat-over-national-grid",
            "datum-approximate",
            "numbered-grid",
            "header-guessed",
            "numbered-targets",
            "header-guessed");

    static List<String> cases() {
        return Stream.of(CASES.toFile().list()).sorted().toList();
    }

    static Map<String, byte[]> files(String name) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        for (String file : CASES.resolve(name).toFile().list()) {
            files.put(file, Files.readAllBytes(CASES.resolve(name).resolve(file)));
        }
        return files;
    }

    static Submission read(Map<String, byte[]> files, String problem) {
        return ProblemReader.read(files.get(problem), FileSource.of(files), Limits.DEFAULT);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void readsAsItsCleanTwin(String name) throws IOException {
        Submission saved = read(files(name), "problem.json");
        Problem clean = read(files(name), "clean.json").problem();
        Box domain = clean.domain();

        assertThat(saved.problem().targets())
                .map(Target::id)
                .isEqualTo(clean.targets().stream().map(Target::id).toList());
        for (int i = 0; i < clean.targets().size(); i++) {
            Target target = saved.problem().targets().get(i);
            Point truth = clean.targets().get(i).position();
            double east = target.position().get(0) - truth.get(0);
            assertThat(target.mass()).isEqualTo(clean.targets().get(i).mass());
            assertThat(Math.hypot(
                            clean.cost() instanceof GroundCost.Geodesic ? Math.IEEEremainder(east, 360) : east,
                            target.position().get(1) - truth.get(1)))
                    .isLessThan(1e-6 * domain.width(0));
        }
        double[] expected = moments(clean, domain);
        double[] actual = moments(saved.problem(), domain);
        // Regions are compared with a coarser raster of them, and JPEG decoders differ by a grey level.
        double tolerance = saved.outline() != null ? 3e-4 : name.endsWith("jgw") ? 2e-3 : 1e-8;
        for (int i = name.startsWith("outline") ? 1 : 0; i < expected.length; i++) {
            assertThat(actual[i] / expected[i]).as("moment %d", i).isCloseTo(1, within(tolerance));
        }
        assertThat(Problems.warnings(saved))
                .isEqualTo(Stream.ofNullable(WARNINGS.get(name)).toList());
    }

    /** The rasters' total, and their mean x, y and xy in shares of a box. */
    private static double[] moments(Problem problem, Box box) {
        double[] sums = new double[4];
        for (Density.Term term : problem.density().terms()) {
            Raster raster = (Raster) term.shape();
            Box extent = Objects.requireNonNullElse(raster.extent(), problem.domain());
            DoubleBuffer values = raster.values();
            for (int i = 0; i < values.limit(); i++) {
                int row = i / raster.size(0);
                double x = (extent.min().get(0)
                                + extent.width(0) * (i % raster.size(0) + 0.5) / raster.size(0)
                                - box.min().get(0))
                        / box.width(0);
                double y = (extent.min().get(1)
                                + extent.width(1) * (row + 0.5) / raster.size(1)
                                - box.min().get(1))
                        / box.width(1);
                double mass = values.get(i) > 0 ? values.get(i) : 0;
                sums[0] += mass;
                sums[1] += mass * x;
                sums[2] += mass * y;
                sums[3] += mass * x * y;
            }
        }
        return new double[] {sums[0], sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0]};
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            geopackage-layers | {'targets': 'plan.gpkg'}                                | has 2 layers: "clinics", "districts"; choose one
            geopackage-layers | {'targets': {'file': 'plan.gpkg', 'layer': 'clinic'}}   | did you mean "clinics"
            geopackage-layers | {'targets': {'file': 'plan.gpkg', 'layer': 'districts'}} | feature 1: it is a
            xlsx-second-sheet | {'targets': 'sites.xlsx'}                               | "Planned"; choose one with "sheet"
            kml               | {'targets': {'file': 'sites.kml', 'sheet': 'a'}}        | has no sheets
            lonlat-over-utm   | {'targets': 'sites.csv', 'crs': 'EPSG:32632', 'density': {'type': 'raster', 'file': 'people.tif'}} | never warped
            lonlat-over-utm   | {'targets': 'sites.csv', 'cost': 'geodesic', 'density': {'type': 'raster', 'file': 'people.tif'}} | use the euclidean cost
            lonlat-over-utm   | {'targets': 'sites.csv', 'crs': 'EPSG:999999'}          | crs: EPSG:999999 cannot be handled
            """)
    void aChoiceThatIsMissingOrWrongIsRefused(String name, String problem, String message) throws IOException {
        Map<String, byte[]> files = files(name);
        files.put("p", Problems.json(problem));
        assertThatThrownBy(() -> read(files, "p"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aShapefileNeedsItsTable() throws IOException {
        Map<String, byte[]> files = files("shapefile-points");
        files.remove("sites.dbf");
        assertThatThrownBy(() -> read(files, "problem.json")).hasMessageContaining("has no .dbf beside it");
    }
}

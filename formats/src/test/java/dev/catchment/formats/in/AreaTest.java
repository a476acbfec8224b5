package dev.catchment.formats.in;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Result;
import dev.catchment.solver.Solver;
import dev.catchment.solver.Warning;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Densities on the sphere, and regions that are too small for a pixel. */
class AreaTest {
    private static final double RADIUS = GroundCost.Geodesic.RADIUS;
    private static final String NORTH =
            "{'targets': [[5, 55]], 'cost': 'geodesic', 'domain': {'min': [0, 30], 'max': [10, 90]}, 'density': %s}";

    private static Result solve(Submission submission) {
        return submission.annotate(Solver.create().withThreads(1).solve(submission.problem()));
    }

    private static String square(double x, double y, double side, double people) {
        return "{'type': 'Feature', 'properties': {'people': %s}, 'geometry': {'type': 'Polygon', 'coordinates': [%s]}}"
                .formatted(
                        people,
                        List.of(
                                List.of(x, y),
                                List.of(x + side, y),
                                List.of(x + side, y + side),
                                List.of(x, y + side)));
    }

    private static byte[] collection(Stream<String> features) {
        return Problems.json(
                features.collect(Collectors.joining(", ", "{'type': 'FeatureCollection', 'features': [", "]}")));
    }

    @Test
    void aUniformDensityPerAreaWeighsTheZonesArea() {
        Submission submission = Problems.read(NORTH.formatted("{'type': 'uniform', 'perArea': true}"));
        Result result = solve(submission);

        assertThat(result.totalMass())
                .isCloseTo(RADIUS * RADIUS * Math.toRadians(10) * (1 - 0.5), withinPercentage(1e-10));
        assertThat(result.units()).isEqualTo(new Result.Units("km", "km²"));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aNarrowGaussianPerAreaHasItsClosedForm() {
        Result result = solve(Problems.read(
                NORTH.formatted("{'type': 'gaussian', 'mean': [5, 55], 'sigma': 0.25, 'perArea': true}")));
        // The mean of cos φ under a normal density is cos μ · exp(−σ² / 2).
        double expected = Math.pow(Math.toRadians(RADIUS), 2)
                * Math.cos(Math.toRadians(55))
                * Math.exp(-Math.pow(Math.toRadians(0.25), 2) / 2);

        assertThat(result.totalMass()).isCloseTo(expected, withinPercentage(1e-10));
    }

    @Test
    void aRasterPerAreaInTheApiIsWeighedAsInAFile() {
        Raster ones = Raster.wrap(new int[] {1, 2}, new double[] {1, 1}, new Box(Point.of(0, 30), Point.of(10, 90)));
        Problem problem = Problem.builder()
                .target(Point.of(5, 55), 1)
                .density(new Density(List.of(new Density.Term(ones, 1, null, true))))
                .build();

        assertThat(Solver.create().solve(problem).totalMass())
                .isCloseTo(RADIUS * RADIUS * Math.toRadians(10) / 2, withinPercentage(1e-10));
    }

    @Test
    void theSolverRepeatsTheSystemThatAProblemNames() {
        assertThat(Solver.create()
                        .solve(Problem.builder()
                                .target(Point.of(0.5, 0.5), 1)
                                .crs("EPSG:32633")
                                .build())
                        .crs())
                .isEqualTo("EPSG:32633");
    }

    @Test
    void likelySlipsInAFormulaAreWarnedOf() {
        assertThat(Problems.warnings(Problems.read(NORTH.formatted("{'type': 'uniform'}"))))
                .containsExactly("per-square-degree");
        assertThat(Problems.warnings(Problems.read(NORTH.formatted("{'type': 'uniform', 'perArea': false}"))))
                .isEmpty();
        String bell = "{'targets': [[0.5, 0.5]], 'density': {'type': 'gaussian', 'mean': [0.5, 0.5], 'sigma': %s}}";
        assertThat(Problems.warnings(Problems.read(bell.formatted(0.5)))).containsExactly("gaussian-cut");
        assertThat(Problems.warnings(Problems.read(bell.formatted(0.1)))).isEmpty();
    }

    /** The large square holds 500 on each side, so the border must halve the small one, whose middle is at 50,030. */
    @Test
    void aDenseRegionSmallerThanAPixelIsResolved() {
        Result result = solve(Problems.read(
                "{'targets': [[50010, 50030], [50050, 50030]], 'cost': 'sqeuclidean', 'density': {'type': 'regions', 'file': 'f', 'mass': 'people', 'pixels': 128}}",
                collection(Stream.of(square(30, 0, 1e5, 1000), square(50_000, 50_000, 60, 9000)))));
        // Under the squared cost, the border is this far from halfway between the targets.
        double offset = (result.cells().get(0).shift() - result.cells().get(1).shift()) / (2 * 40);

        assertThat(offset).isCloseTo(0, within(0.01));
        assertThat(result.cells().get(0).centroid().get(0)).isCloseTo(0.9 * 50_015 + 0.1 * 25_030, within(0.1));
        assertThat(result.warnings()).isEmpty();
    }

    /** With four pixels there is no finer raster. The border halves the heavy pixel, and misses the town in its corner. */
    @Test
    void cellsThatThePixelsMisjudgeAreWarnedOf() {
        Result result = solve(Problems.read(
                "{'targets': [[1100, 1500], [1900, 1500]], 'cost': 'sqeuclidean', 'density': {'type': 'regions', 'file': 'f', 'mass': 'people', 'pixels': 4}}",
                collection(Stream.of(square(0, 0, 4000, 1000), square(1010, 1010, 60, 9000)))));

        assertThat(result.warnings()).map(Warning::code).containsExactly("regions-blurred");
    }
}

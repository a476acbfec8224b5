package dev.catchment.solver;

import static dev.catchment.solver.Layouts.assertEncloses;
import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormTest {
    static Stream<Arguments> knownCosts() {
        return Stream.of(
                arguments("two targets", Layouts.nwse(), Layouts.NWSE_COST),
                arguments("a grid", Layouts.grid(), Layouts.GRID_COST),
                arguments("Manhattan ties", Layouts.nwse().cost(GroundCost.MANHATTAN), Layouts.NWSE_MANHATTAN_COST),
                arguments("a grid, squared", Layouts.grid().cost(GroundCost.SQEUCLIDEAN), 1.0 / 96));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("knownCosts")
    void hybridProvesTheCostToTenDigits(String name, Problem.Builder problem, double cost) {
        Result result = solve(problem.tolerance(1e-10));

        assertThat(result.stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertThat(result.bounds().proven()).isTrue();
        assertEncloses(result, cost);
        assertThat(Layouts.gap(result))
                .isLessThanOrEqualTo(1e-10 * result.bounds().upper());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("knownCosts")
    void classicEnclosesTheCost(String name, Problem.Builder problem, double cost) {
        Result result = solve(problem.method(Method.CLASSIC).resolution(256));

        assertThat(result.stopReason()).isEqualTo(StopReason.RESOLUTION);
        assertEncloses(result, cost);
        assertThat(result.transportCost()).isCloseTo(cost, within(1e-4));
    }

    @Test
    void aGridUnderChebyshevCostsAThirdOfItsSpacing() {
        assertEncloses(solve(Layouts.grid().cost(GroundCost.CHEBYSHEV)), 1.0 / 12);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void oneCentralTargetCostsTheVariance(int dimension) {
        double[] middle = new double[dimension];
        Arrays.fill(middle, 0.5);
        Result result = solve(Problem.builder().target(Point.of(middle), 1).cost(GroundCost.SQEUCLIDEAN));

        assertEncloses(result, dimension / 12.0);
        assertThat(result.wasserstein().orElseThrow().distance()).isCloseTo(Math.sqrt(dimension / 12.0), within(1e-12));
    }

    /** Under the density 2x, the first quarter of the mass ends at x = ½. */
    @Test
    void aLineIsCutAtItsQuantiles() {
        Result result = solve(Problem.builder()
                .target(Point.of(0), 1)
                .target(Point.of(1), 3)
                .density(Density.of(new Density.Monomial(Point.of(1))))
                .cost(GroundCost.norm(2, 3)));

        assertEncloses(result, 2 * Math.pow(0.5, 5) / 5 + 2 * (Math.pow(0.5, 4) / 4 - Math.pow(0.5, 5) / 5));
        assertThat(Layouts.shifts(result)).containsExactly(new double[] {0, 0}, within(1e-4));
        assertThat(result.cells().get(0).centroid().get(0)).isCloseTo(1.0 / 3, within(1e-4));
    }

    @Test
    void unequalMassesMoveAStraightBorder() {
        Result result = solve(Problem.builder()
                .target(Point.of(0.25, 0.5), 1)
                .target(Point.of(0.75, 0.5), 3)
                .cost(GroundCost.SQEUCLIDEAN));

        // At the border, x = ¼, the second target is dearer by ¼.
        assertThat(Layouts.shifts(result)).containsExactly(new double[] {-0.1875, 0.0625}, within(1e-8));
        assertThat(result.cells().get(1).centroid().toArray()).containsExactly(new double[] {0.625, 0.5}, within(1e-8));
        assertThat(result.cells().get(0).neighbors()).containsExactly("2");
    }

    @Test
    void aGridsCellsTouchOnlyAlongSides() {
        Result result = solve(Layouts.grid());

        assertThat(result.cells().get(0).neighbors()).containsExactly("2", "5");
        assertThat(result.cells().get(5).neighbors()).containsExactly("2", "5", "7", "10");
    }

    /** A pole is as far from a point as its colatitude. */
    @Test
    void aPoleCostsTheMeanColatitude() {
        Result result = solve(Layouts.of(0, 90)
                .domain(new Box(Point.of(-20, 10), Point.of(40, 50)))
                .cost(GroundCost.GEODESIC));

        assertEncloses(result, GroundCost.Geodesic.RADIUS * Math.toRadians(60));
    }
}

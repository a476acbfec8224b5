package dev.catchment.solver;

import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SitingTest {
    private static double[] sortedCoordinates(Result result, int axis) {
        return result.cells().stream()
                .mapToDouble(cell -> cell.position().get(axis))
                .sorted()
                .toArray();
    }

    @Test
    void aCountTakesItsDimensionFromTheDensitysBox() {
        Density slab = new Density(List.of(new Density.Term(new Density.Uniform(), 1, Box.unit(3))));

        assertThat(Problem.builder().density(slab).count(4).build().domain()).isEqualTo(Box.unit(3));
    }

    @Test
    void fourEqualTargetsQuarterASquare() {
        Result result = solve(Problem.builder().count(4).cost(GroundCost.SQEUCLIDEAN));

        assertThat(result.transportCost()).isCloseTo(1.0 / 24, withinPercentage(0.05));
        assertThat(sortedCoordinates(result, 0)).containsExactly(new double[] {0.25, 0.25, 0.75, 0.75}, within(0.01));
        assertThat(result.relocation().settled()).isTrue();
        assertThat(result.cells()).extracting(Cell::start).containsOnlyNulls();
    }

    /** Under the density 2x, the mean is 2/3 and the median √½. */
    @ParameterizedTest
    @CsvSource({"2, 0.66667", "1, 0.70711"})
    void aTargetGoesToTheCentreThatItsCostCallsFor(double power, double centre) {
        Result result = solve(Problem.builder()
                .target(Point.of(0.1), 1)
                .density(Density.of(new Density.Monomial(Point.of(1))))
                .cost(GroundCost.norm(2, power))
                .relocate(true));

        assertThat(result.cells().get(0).position().get(0)).isCloseTo(centre, within(2e-3));
        assertThat(result.cells().get(0).start()).isEqualTo(Point.of(0.1));
        assertThat(result.relocation().startCost()).isGreaterThan(result.transportCost());
    }

    @Test
    void aFixedTargetStaysAndOthersOnItLeave() {
        Target fixed = new Target("old", Point.of(0.1), 1).asFixed();
        List<Target> targets = List.of(fixed, new Target("a", Point.of(0.1), 1), new Target("b", Point.of(0.1), 1));

        Result result = solve(
                Problem.builder().targets(targets).cost(GroundCost.SQEUCLIDEAN).relocate(true));

        assertThat(result.cells().get(0).position()).isEqualTo(Point.of(0.1));
        assertThat(sortedCoordinates(result, 0)).containsExactly(new double[] {0.1, 0.5, 5.0 / 6}, within(1e-2));
    }

    @Test
    void overPointsWithLimitsTargetsFindTheClusters() {
        double[] coordinates = {0, 0, 0, 1, 1, 0, 10, 10, 10, 11, 11, 10};
        List<Target> targets = List.of(
                Target.limited("a", Point.of(4, 4), new Capacity(0, 4)),
                Target.limited("b", Point.of(5, 5), new Capacity(0, 4)));

        Result result = solve(Problem.builder()
                .targets(targets)
                .cost(GroundCost.SQEUCLIDEAN)
                .relocate(true)
                .density(Density.of(Points.wrap(2, coordinates, new double[] {1, 1, 1, 1, 1, 1}))));

        assertThat(sortedCoordinates(result, 0)).containsExactly(new double[] {1.0 / 3, 31.0 / 3}, within(1e-2));
        assertThat(result.assignments().cells()).containsExactly(0, 0, 0, 1, 1, 1);
    }

    /** Villages of five points each: a middle, and four at a distance of 1 from it. */
    private static Density villages(double... middles) {
        double[] offsets = {0, 0, 1, 0, 0, 1, -1, 0, 0, -1};
        double[] coordinates = new double[5 * middles.length];
        Arrays.setAll(coordinates, i -> middles[i / 10 * 2 + i % 2] + offsets[i % 10]);
        return Density.of(Points.wrap(
                2,
                coordinates,
                DoubleStream.generate(() -> 1).limit(coordinates.length / 2).toArray()));
    }

    @Test
    void targetsThatStartBeyondEveryonesReachFindVillages() {
        Result result = solve(Problem.builder().count(2).slack(1).reach(4).density(villages(0, 0, 20, 0, 10, 30)));

        assertThat(result.transportCost()).isCloseTo((4 + 4 + 5 * 4) / 15.0, withinPercentage(0.1));
    }

    @Test
    void aTargetThatServesNobodyMovesToWhereItGainsMost() {
        Density twoTowns = new Density(List.of(
                new Density.Term(new Density.Uniform(), 1, Layouts.square(0, 1)),
                new Density.Term(new Density.Uniform(), 1, Layouts.square(20, 21))));
        List<Target> targets =
                List.of(new Target("old", Point.of(0, 0), 1).asFixed(), new Target("new", Point.of(-3, -3), 1));
        Problem.Builder problem =
                Problem.builder().targets(targets).nearest(true).relocate(true).domain(Layouts.square(-1, 22));

        for (Density density : List.of(villages(0, 0, 20.5, 20.5), twoTowns)) {
            assertThat(solve(problem.density(density)).cells().get(1).position().toArray())
                    .containsExactly(new double[] {20.5, 20.5}, within(0.05));
        }
    }

    /** Noon is the mean of these hours, and no small move from it gains anything. */
    @Test
    void aTargetLeavesTheHilltopOppositeTheSeam() {
        Result result = solve(Problem.builder()
                .count(1)
                .domain(new Box(Point.of(0), Point.of(24)))
                .periodic(true)
                .cost(GroundCost.SQEUCLIDEAN)
                .density(Density.of(
                        Points.wrap(1, new double[] {22, 23, 23.5, 0.5, 1, 2}, new double[] {1, 1, 1, 1, 1, 1}))));

        assertThat(result.transportCost()).isCloseTo(1.75, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void targetsEndAtTheCentresOfTheirWholeTerritories(boolean limits) {
        Density regions = Density.of(Points.wrap(
                2,
                new Random(1).doubles(50).toArray(),
                new Random(2).doubles(25, 1, 9).toArray()));
        Problem.Builder problem = Problem.builder()
                .count(3)
                .cost(GroundCost.SQEUCLIDEAN)
                .density(regions)
                .whole(true);

        Result result = solve(limits ? problem.slack(0.03) : problem);

        assertThat(result.relocation().settled()).isTrue();
        assertThat(result.cells())
                .allSatisfy(cell -> assertThat(cell.position().toArray())
                        .containsExactly(cell.centroid().toArray(), within(1e-12)));
    }

    @Test
    void theSeedPicksTheStartAndNothingElseDoes() {
        Problem.Builder problem =
                Problem.builder().count(70).cost(GroundCost.SQEUCLIDEAN).periodic(true);

        Result result = Solver.create().withThreads(1).solve(problem.build());

        assertThat(solve(problem).cells()).isEqualTo(result.cells());
        assertThat(solve(problem.seed(2)).cells()).isNotEqualTo(result.cells());
        // No partition of a torus does better than regular hexagons, and a good one is within a few percent.
        assertThat(result.transportCost() * 70 / (5 / (18 * Math.sqrt(3)))).isBetween(1.0, 1.03);
    }

    @Test
    void aTimeLimitReturnsTheBestSoFar() {
        Result result = solve(Problem.builder().count(9).timeLimit(Duration.ofNanos(1)));

        assertThat(result.relocation().settled()).isFalse();
        assertThat(result.warnings()).extracting(Warning::code).contains("not-settled");
        assertThat(result.cells()).hasSize(9);
    }

    @Test
    void senselessPairsAreRefused() {
        assertThatThrownBy(Problem.builder().count(0)::build).hasMessageContaining("targets.count");
        assertThatThrownBy(Layouts.five().cost(GroundCost.GEODESIC).periodic(true)::build)
                .hasMessageContaining("already wrap");
        assertThatThrownBy(Layouts.five().periodic(true, false, true)::build)
                .hasMessageContaining("3 flags for 2 axes");
    }
}

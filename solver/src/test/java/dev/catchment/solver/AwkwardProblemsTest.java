package dev.catchment.solver;

import static dev.catchment.solver.Layouts.assertEncloses;
import static dev.catchment.solver.Layouts.solve;
import static dev.catchment.solver.Layouts.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AwkwardProblemsTest {
    private static final Density ISLANDS = new Density(List.of(
            new Density.Term(new Density.Uniform(), 1, square(0, 0.25)),
            new Density.Term(new Density.Uniform(), 2, square(0.75, 1))));

    static Stream<Arguments> layouts() {
        return Stream.of(GroundCost.EUCLIDEAN, GroundCost.SQEUCLIDEAN, GroundCost.norm(3, 1.5))
                .flatMap(cost -> Stream.of(
                        arguments(
                                "collinear",
                                Layouts.of(0.1, 0.5, 0.2, 0.5, 0.3, 0.5, 0.9, 0.5)
                                        .cost(cost)),
                        arguments(
                                "in a corner",
                                Layouts.scattered(6, square(0, 0.03)).cost(cost)),
                        arguments(
                                "outside", Layouts.scattered(5, square(1.5, 3)).cost(cost)),
                        arguments(
                                "on the edge",
                                Layouts.of(0, 0, 1, 0.5, 0.5, 1, 0.5, 0.5).cost(cost)),
                        arguments("islands", Layouts.five().density(ISLANDS).cost(cost)),
                        arguments(
                                "nearly twins",
                                Layouts.five().target(Point.of(0.4401, 0.52), 1).cost(cost)),
                        arguments(
                                "many, some outside",
                                Layouts.scattered(40, square(-0.2, 1.2)).cost(cost))));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("layouts")
    void convergesToCellsThatSamplingConfirms(String name, Problem.Builder layout) {
        Problem problem = layout.tolerance(1e-5).massTolerance(1e-3).build();
        Result result = Solver.create().solve(problem);

        assertThat(result.converged()).isTrue();
        double[] sampled = new BruteForce(problem, 200).cellMasses(result);
        for (int i = 0; i < sampled.length; i++) {
            assertThat(sampled[i]).isCloseTo(result.cells().get(i).targetMass(), within(5e-3));
        }
    }

    @Test
    void coincidentTargetsShareACell() {
        Result result = solve(Problem.builder()
                .target(Point.of(0.25, 0.75), 1)
                .target(Point.of(0.75, 0.25), 4)
                .target(Point.of(0.25, 0.75), 3));

        assertEncloses(result, Layouts.NWSE_COST);
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("coincident-targets");
        assertThat(result.cells().get(2).mass()).isCloseTo(0.375, within(1e-6));
        assertThat(result.locator().locate(Point.of(0.1, 0.9)).id()).isEqualTo("1");
    }

    @Test
    void aTargetWithNoMassHasAnEmptyCell() {
        Result result = solve(Layouts.nwse().target(Point.of(0.4, 0.5), 0));

        assertEncloses(result, Layouts.NWSE_COST);
        assertThat(result.cells().get(2).shift()).isNull();
        assertThat(result.cells().get(2).mass()).isZero();
        assertThat(result.locator().locate(Point.of(0.4, 0.5)).id()).isEqualTo("1");
    }

    @Test
    void tiesAreReportedAndLocatedAtTheFirstTarget() {
        Result result = solve(Layouts.nwse().cost(GroundCost.MANHATTAN));

        assertThat(result.warnings()).extracting(Warning::code).containsExactly("ties");
        assertThat(result.cells()).allSatisfy(cell -> assertThat(cell.mass()).isCloseTo(0.5, within(1e-6)));
        assertThat(result.locator().locate(Point.of(0.95, 0.8)).id()).isEqualTo("1");
        assertThat(result.locator().locate(Point.of(0.9, 0.1)).id()).isEqualTo("2");
    }

    @Test
    void aMassRatioOfAMillionIsMet() {
        Result result = solve(Layouts.five().target(Point.of(0.6, 0.7), 1e-6));

        assertThat(result.converged()).isTrue();
        assertThat(result.cells().get(5).mass()).isCloseTo(2e-7, withinPercentage(0.011));
    }

    @ParameterizedTest
    @CsvSource({"6700000, 1000", "0, 1e-6", "-3, 1e9"})
    void anyScaleAndOffsetGivesTheSameDigits(double origin, double side) {
        Result result =
                solve(Layouts.of(origin + side / 4, origin + 3 * side / 4, origin + 3 * side / 4, origin + side / 4)
                        .domain(square(origin, origin + side)));

        assertEncloses(result, side * Layouts.NWSE_COST);
        assertThat(result.converged()).isTrue();
    }
}

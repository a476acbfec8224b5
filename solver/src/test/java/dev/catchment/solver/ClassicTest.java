package dev.catchment.solver;

import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The classic method against what the paper measured and proved of it. */
class ClassicTest {
    private static Result at(Problem.Builder problem, int resolution) {
        return solve(problem.method(Method.CLASSIC).resolution(resolution));
    }

    static Stream<Arguments> tableThree() {
        Problem.Builder manhattan = Layouts.nwse().cost(GroundCost.MANHATTAN);
        return Stream.of(
                arguments(Layouts.nwse(), Layouts.NWSE_COST, 9, 8.42e-6),
                arguments(Layouts.nwse(), Layouts.NWSE_COST, 12, 1.32e-7),
                arguments(Layouts.grid(), Layouts.GRID_COST, 9, 2.02e-5),
                arguments(Layouts.grid(), Layouts.GRID_COST, 12, 3.15e-7),
                arguments(manhattan, Layouts.NWSE_MANHATTAN_COST, 9, 8.66e-6),
                arguments(manhattan, Layouts.NWSE_MANHATTAN_COST, 12, 1.35e-7));
    }

    @ParameterizedTest(name = "cost {1} at 2^{2}")
    @MethodSource("tableThree")
    void isAsAccurateAsThePapersTable(Problem.Builder problem, double cost, int exponent, double papersError) {
        Result result = at(problem, 1 << exponent);

        Layouts.assertEncloses(result, cost);
        assertThat(result.transportCost()).isCloseTo(cost, within(papersError));
    }

    @Test
    void costConvergesWithTheSquareOfTheWidthAndShiftsWithTheWidth() {
        Result exact = solve(Layouts.five().tolerance(1e-12).massTolerance(1e-9));
        Trend costs = new Trend();
        Trend shifts = new Trend();
        for (int resolution = 64; resolution <= 4096; resolution *= 2) {
            Result result = at(Layouts.five(), resolution);
            double shiftError = IntStream.range(0, 5)
                    .mapToDouble(i -> Math.abs(Layouts.shifts(result)[i] - Layouts.shifts(exact)[i]))
                    .max()
                    .orElseThrow();
            costs.add(-Math.log(resolution), Math.log(Math.abs(result.transportCost() - exact.transportCost())));
            shifts.add(-Math.log(resolution), Math.log(shiftError));

            assertThat(shiftError).isLessThan(1.0 / resolution);
        }

        assertThat(costs.slope()).isBetween(1.8, 2.2);
        assertThat(shifts.slope()).isGreaterThan(0.9);
    }

    /** Theorem 3.25 allows the boundary's volume times a box's diagonal, and Table 4 fits 0.361 w to its own estimate. */
    @ParameterizedTest
    @ValueSource(ints = {64, 256, 1024})
    void boundsAreNoWiderThanThePapersWorstCase(int resolution) {
        Result result = at(Layouts.five(), resolution);
        double width = 1.0 / resolution;
        long boundary = result.levels().get(result.levels().size() - 1).boundaryBoxes();

        assertThat(Layouts.gap(result))
                .isLessThan(boundary * width * width * Math.sqrt(2) * width)
                .isLessThan(0.361 * width);
    }

    @Test
    void workFollowsTheBoundary() {
        List<LevelSummary> levels = at(Layouts.five(), 2048).levels();

        assertThat(levels.get(levels.size() - 1).boxes()).isLessThan(2048L * 2048 / 50);
    }

    private static final class Trend {
        private double count;
        private double sumX;
        private double sumY;
        private double sumXx;
        private double sumXy;

        void add(double x, double y) {
            count++;
            sumX += x;
            sumY += y;
            sumXx += x * x;
            sumXy += x * y;
        }

        double slope() {
            return (count * sumXy - sumX * sumY) / (count * sumXx - sumX * sumX);
        }
    }
}

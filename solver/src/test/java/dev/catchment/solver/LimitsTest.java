package dev.catchment.solver;

import static dev.catchment.solver.Layouts.assertEncloses;
import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    private static Target limited(double x, double min, double max) {
        return Target.limited("at " + x + " up to " + max, Point.of(x), new Capacity(min, max));
    }

    private static Problem.Builder line(Target... targets) {
        return Problem.builder().targets(List.of(targets)).cost(GroundCost.SQEUCLIDEAN);
    }

    /** The squared cost of sending an interval to a point. */
    private static double interval(double from, double to, double target) {
        return (Math.pow(to - target, 3) - Math.pow(from - target, 3)) / 3;
    }

    @Test
    void aLimitThatBindsHasAPriceAndOneThatDoesNotHasNone() {
        Result result = solve(line(limited(0.25, 0, 0.3), limited(0.75, 0, 1)));

        assertEncloses(result, interval(0, 0.3, 0.25) + interval(0.3, 1, 0.75));
        assertThat(Layouts.shifts(result)).containsExactly(new double[] {0.05 * 0.05 - 0.45 * 0.45, 0}, within(1e-7));
        assertThat(result.cells().get(0).targetMass()).isEqualTo(0.3);
        assertThat(result.cells().get(1).farthest()).isCloseTo(0.45 * 0.45, within(1e-7));
        assertThat(result.nearestCost()).isCloseTo(4 * interval(0, 0.25, 0), withinPercentage(0.1));
        assertThat(result.unserved()).isEqualTo(new Result.Unserved(0, 0, null));
        assertThat(result.wasserstein()).isEmpty();
    }

    @Test
    void aMinIsFilledEvenBeyondTheReach() {
        Result result = solve(line(limited(0.5, 0.6, 1)).reach(0.01));

        assertEncloses(result, interval(0.2, 0.8, 0.5) + 0.4 * 0.01);
        assertThat(result.cells().get(0).shift()).isCloseTo(0.09 - 0.01, within(1e-4));
        assertThat(result.locator().find(Point.of(0.19))).isEmpty();
        assertThat(result.locator().find(Point.of(0.21))).isPresent();
    }

    @Test
    void aCellEndsAtTheReach() {
        Result result = solve(Layouts.of(0.4, 0.45).slack(0.99).reach(0.3).tolerance(1e-3));

        assertThat(result.cells().get(0).mass()).isCloseTo(Math.PI * 0.09, within(1e-3));
        assertThat(result.cells().get(0).farthest()).isBetween(0.2999, 0.3);
    }

    @Test
    void tooLittleRoomLeavesTheDearestMassUnserved() {
        Result result = solve(line(limited(0.5, 0, 0.4)));

        assertEncloses(result, interval(0.3, 0.7, 0.5));
        assertThat(result.unserved().mass()).isCloseTo(0.6, within(1e-4));
        assertThat(result.unserved().threshold()).isCloseTo(0.04, within(1e-4));
        assertThat(result.warnings()).extracting(Warning::code).contains("unserved");
    }

    @Test
    void nobodyWithinReachLeavesEveryCellEmpty() {
        Result result = solve(line(limited(3, 0, 1), limited(-2, 0, 0.5)).reach(1));

        assertThat(result.converged()).isTrue();
        assertEncloses(result, 1);
        assertThat(result.cells()).allSatisfy(cell -> {
            assertThat(cell.mass()).isZero();
            assertThat(cell.shift()).isZero();
            assertThat(cell.centroid()).isNull();
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 0.3, 0, 0.7, -1", "0.3, 1, 0.7, 1, 1", "0.3, 0.3, 0, 1, -1"})
    void limitsThatLeaveNoChoiceAreExactMasses(double min, double max, double otherMin, double otherMax, int sign) {
        Result result = solve(line(limited(0.25, min, max), limited(0.75, otherMin, otherMax)));

        assertEncloses(result, interval(0, 0.3, 0.25) + interval(0.3, 1, 0.75));
        assertThat(Layouts.shifts(result))
                .containsExactly(sign < 0 ? new double[] {-0.2, 0} : new double[] {0, 0.2}, within(1e-7));
    }

    @Test
    void aMaxOfZeroGetsNoCell() {
        Result result = solve(line(limited(0.25, 0, 0), limited(0.75, 0, 2)));

        assertEncloses(result, interval(0, 1, 0.75));
        assertThat(result.cells().get(0).shift()).isNull();
        assertThat(result.cells().get(0).capacity()).isEqualTo(new Capacity(0, 0));
    }

    @Test
    void coincidentTargetsEachKeepTheirOwnLimits() {
        Result result = solve(line(limited(0.25, 0.2, 0.25), limited(0.25, 0, 0.05), limited(0.75, 0, 1)));

        assertThat(result.cells().stream().mapToDouble(Cell::mass).toArray())
                .containsExactly(new double[] {0.25, 0.05, 0.7}, within(1e-6));
    }

    @Test
    void impossibleLimitsAreRefusedWithTheTotals() {
        assertThatThrownBy(line(limited(0.25, 0.7, 1), limited(0.75, 0.5, 1))::build)
                .hasMessageContainingAll("1.2", "only 1;");
        assertThatThrownBy(line(limited(0.25, 0.7, 0.5))::build).hasMessageContaining("targets[0].max");
        assertThatThrownBy(line(limited(0.25, 0, 1), new Target("b", Point.of(0.5), 1))::build)
                .hasMessageContaining("targets[1].mass");
        assertThatThrownBy(Layouts.five().reach(1)::build).hasMessageContaining("reach");
        assertThatThrownBy(Layouts.five().slack(0.1).method(Method.CLASSIC)::build)
                .hasMessageContaining("hybrid");
    }
}

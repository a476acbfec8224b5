package dev.catchment.solver;

import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PeriodicTest {
    static Stream<GroundCost> costs() {
        return Stream.of(GroundCost.EUCLIDEAN, GroundCost.SQEUCLIDEAN, GroundCost.MANHATTAN, GroundCost.norm(3, 1));
    }

    @ParameterizedTest
    @MethodSource("costs")
    void oneTargetIsAtTheMiddleOfItsTorusWhereverItIs(GroundCost cost) {
        Result wrapped = solve(Layouts.of(0.9, -3.95).cost(cost).periodic(true));

        Layouts.assertOverlap(wrapped, solve(Layouts.of(0.5, 0.5).cost(cost)));
        assertThat(wrapped.cells().get(0).centroid().toArray()).containsExactly(new double[] {0.9, 0.05}, within(1e-5));
        assertThat(wrapped.cells().get(0).neighbors()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("costs")
    void turningTheTorusChangesNothing(GroundCost cost) {
        Result result =
                solve(Layouts.of(0.1, 0.2, 0.3, 0.25, 0.6, 0.9).cost(cost).periodic(true));
        Result turned =
                solve(Layouts.of(0.85, 0.6, 0.05, 0.65, 0.35, 0.3).cost(cost).periodic(true));

        assertThat(result.converged() && turned.converged()).isTrue();
        Layouts.assertOverlap(result, turned);
    }

    @Test
    void neighboursAndPointsAreFoundAcrossTheEdge() {
        Result result =
                solve(Layouts.of(0.05, 0.5, 0.3, 0.5, 0.55, 0.5, 0.8, 0.5).periodic(true, false));

        assertThat(result.cells().get(0).neighbors()).containsExactly("2", "4");
        assertThat(result.locator().locate(Point.of(0.97, 0.1)).id()).isEqualTo("1");
        assertThat(result.locator().locate(Point.of(7.3, 0.1)).id()).isEqualTo("2");
    }
}

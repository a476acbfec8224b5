package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DeterminismTest {
    static Stream<Problem.Builder> problems() {
        Density bell = Density.of(new Density.Gaussian(Point.of(0.3, 0.6), Point.of(0.3, 0.2)));
        return Stream.of(
                Layouts.scattered(1200, Box.unit(2)),
                Layouts.scattered(3000, Box.unit(2)).cost(GroundCost.SQEUCLIDEAN),
                Layouts.scattered(12, Box.unit(3)).tolerance(1e-3).massTolerance(1e-2),
                Layouts.five().density(bell).cost(GroundCost.norm(1.5, 1)),
                Layouts.five().method(Method.CLASSIC).resolution(2048));
    }

    @ParameterizedTest(name = "problem {index}")
    @MethodSource("problems")
    void threadsChangeNoDigit(Problem.Builder problem) {
        Result alone = Solver.create().withThreads(1).solve(problem.build());
        Result shared = Solver.create().withThreads(3).solve(problem.build());

        assertThat(alone.converged()).isTrue();
        assertThat(shared.cells()).isEqualTo(alone.cells());
        assertThat(shared.bounds()).isEqualTo(alone.bounds());
    }
}

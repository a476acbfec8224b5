package dev.catchment.solver;

import static dev.catchment.solver.Layouts.assertOverlap;
import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Work is counted by how often the solver asks whether to stop, which it does for each tile of each weighing. */
class SearchEffortTest {
    private record Effort(Result result, long work) {
        static Effort of(Problem.Builder problem) {
            AtomicLong work = new AtomicLong();
            Result result = Solver.create()
                    .withCancellation(() -> work.incrementAndGet() < 0)
                    .solve(problem.build());
            assertThat(result.converged()).isTrue();
            return new Effort(result, work.get());
        }
    }

    static Stream<GroundCost> costs() {
        return Stream.of(GroundCost.EUCLIDEAN, GroundCost.SQEUCLIDEAN);
    }

    @Test
    void badStartingShiftsCostOnlyTime() {
        Result result =
                Effort.of(Layouts.five().shifts(1e300, -7, 0.9, 0, -0.9)).result();

        assertThat(Layouts.shifts(result)).containsExactly(Layouts.shifts(solve(Layouts.five())), within(1e-5));
    }

    @Test
    void theAnswersOwnShiftsSaveMostOfTheWork() {
        Problem.Builder problem = Layouts.scattered(300, Box.unit(2));
        Effort cold = Effort.of(problem);
        Effort warm = Effort.of(problem.shifts(Layouts.shifts(cold.result())));

        assertOverlap(warm.result(), cold.result());
        assertThat(warm.work()).isLessThan(cold.work() / 2);
    }

    /** Cells lie far from these targets, so a small move empties some. */
    @ParameterizedTest
    @MethodSource("costs")
    void shiftsStillHelpAfterSomeTargetsMove(GroundCost cost) {
        Problem before = Layouts.scattered(300, Box.unit(2))
                .density(Density.of(Raster.wrap(new int[] {2, 2}, new double[] {300, 10, 0, 1}, null)))
                .cost(cost)
                .build();
        List<Target> targets = new ArrayList<>(before.targets());
        for (int i = 0; i < 3; i++) {
            Target target = targets.get(i);
            Point moved =
                    Point.of(target.position().get(0) + 0.003, target.position().get(1) - 0.002);
            targets.set(i, new Target(target.id(), moved, target.mass()));
        }
        Effort cold = Effort.of(before.toBuilder().targets(targets));
        Effort warm = Effort.of(before.toBuilder().targets(targets).shifts(Layouts.shifts(solve(before.toBuilder()))));

        assertOverlap(warm.result(), cold.result());
        assertThat(warm.work()).isLessThan(cold.work());
        assertThat(warm.result().levels().get(0).phases())
                .extracting(LevelSummary.Phase::name)
                .doesNotContain("opening");
    }

    @Test
    void targetsCrowdedInACornerTakeFewMoreStepsThanScatteredOnes() {
        Effort scattered = Effort.of(Layouts.scattered(300, Box.unit(2)));
        Effort crowded = Effort.of(Layouts.scattered(300, Layouts.square(0, 0.1)));

        assertThat(crowded.work()).isLessThan(8 * scattered.work());
    }

    @Test
    void theFirstLevelReportsItsPhases() {
        Result result = solve(Layouts.scattered(100, Box.unit(2))
                .density(Density.of(Raster.wrap(new int[] {2, 2}, new double[] {300, 10, 0, 1}, null)))
                .cost(GroundCost.norm(1, 1)));

        List<LevelSummary.Phase> phases = result.levels().get(0).phases();
        assertThat(phases)
                .extracting(LevelSummary.Phase::name)
                .startsWith("start", "opening", "newton", "continuation");
        assertThat(phases.get(0).evaluations()).isEqualTo(1);
        assertThat(phases.stream().mapToLong(LevelSummary.Phase::evaluations).sum())
                .isBetween(4L, 80L);
    }
}

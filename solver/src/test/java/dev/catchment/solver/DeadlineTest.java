package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.stage.AuctionStage;
import dev.catchment.solver.stage.GridStage;
import dev.catchment.solver.stage.InteriorStage;
import dev.catchment.solver.stage.ShiftsStage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Time runs out before each stage in turn. No clock decides that: from then on, the stages get a problem that is overdue. */
class DeadlineTest {
    private static final Duration LIMIT = Duration.ofSeconds(1);

    private int stagesLeft;
    private Model untimed;
    private Model overdue;

    static Stream<Problem.Builder> problems() {
        Density crowd = Density.of(Points.wrap(
                2,
                new Random(5).doubles(80_000).map(x -> x * x).toArray(),
                new Random(6).doubles(40_000).toArray()));
        Supplier<Problem.Builder> points =
                () -> Layouts.scattered(30, Box.unit(2)).density(crowd);
        return Stream.of(
                Layouts.five().cost(GroundCost.norm(3, 1)).name("hybrid"),
                Layouts.five().method(Method.CLASSIC).resolution(128).name("classic"),
                Layouts.five().slack(0.1).reach(0.3).periodic(true).name("limits"),
                points.get().name("points"),
                points.get().limits(new Capacity(0, 700)).cutoff(0.2).name("cutoff"));
    }

    private Model next() {
        return stagesLeft-- > 0 ? untimed : overdue;
    }

    private Result solve(Problem problem, int stages) {
        stagesLeft = stages;
        untimed = Model.of(problem);
        overdue = Model.of(problem.toBuilder().timeLimit(LIMIT).build());
        Workers workers = Workers.of(2, () -> false);
        Level level =
                GridStage.lay(next(), SolverState.start(SolverState.now() - 10 * LIMIT.toNanos() / 1000), workers);
        while (true) {
            Level priced = AuctionStage.price(next(), level, workers);
            Model interior = next();
            List<Survey> surveys =
                    workers.drain(priced.batches(), batch -> InteriorStage.retire(interior, batch, workers));
            Verdict verdict = ShiftsStage.judge(next(), priced.state(), surveys, workers);
            Model grid = next();
            if (verdict instanceof Verdict.Finish finish) {
                return finish.result();
            }
            level = verdict instanceof Verdict.Refine refine
                    ? new Level(
                            refine.level().state(),
                            workers.drain(refine.level().batches(), batch -> GridStage.refine(grid, batch, workers)))
                    : GridStage.lay(grid, ((Verdict.Reopen) verdict).state(), workers);
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aStopBeforeAnyStageGivesTrueBoundsAndEndsWithThatLevel(Problem.Builder builder) {
        Problem problem = builder.build();
        Result full = Solver.create().solve(problem);

        for (int stages = 0; stages < 4 * full.levels().size() - 1; stages++) {
            Result stopped = solve(problem, stages);

            Layouts.assertOverlap(stopped, full);
            if (stopped.stopReason() != StopReason.TIME_LIMIT) {
                // Over points, the last level's plan is the best as soon as it is priced.
                assertThat(stages).isEqualTo(4 * full.levels().size() - 2);
                assertThat(stopped.assignments()).isEqualTo(full.assignments());
            }
            assertThat(stopped.levels().size()).isLessThanOrEqualTo(stages / 4 + 1);
            assertThat(stopped.assignments() == null).isEqualTo(full.assignments() == null);
            double unserved =
                    stopped.unserved() == null ? 0 : stopped.unserved().mass();
            assertThat(stopped.cells().stream().mapToDouble(Cell::mass).sum() + unserved)
                    .isCloseTo(1, within(1e-9 + stopped.massError()));
        }
    }

    @Test
    void aCountThatIsNeverMeasuredStillHasPlacesAndSaysSo() {
        Result stopped = solve(Problem.builder().count(500).build(), 0);

        assertThat(stopped.cells().stream().map(Cell::position).distinct()).hasSize(500);
        assertThat(stopped.warnings()).extracting(Warning::code).contains("not-measured", "not-settled");
        assertThat(stopped.bounds().lower()).isZero();
    }

    @Test
    void aWholePlanThatHasNoTimeToKeepItsLimitsSaysThatOneMayExist() {
        Density villages = Density.of(Points.wrap(1, new double[] {0, 0.4, 0.5, 1}, new double[] {3, 3, 2, 2}));
        Problem problem = Problem.builder()
                .target(Point.of(0), 1)
                .target(Point.of(1), 1)
                .density(villages)
                .slack(0.01)
                .whole(true)
                .build();

        Result stopped = solve(problem, 3);

        assertThat(Solver.create().solve(problem).whole().feasible()).isTrue();
        assertThat(stopped.whole().feasible()).isFalse();
        assertThat(stopped.warnings())
                .anySatisfy(warning -> assertThat(warning.message()).contains("One may exist, but time ran out"));
    }

    @Test
    void theStartOfACountCanBeCancelled() {
        AtomicInteger asked = new AtomicInteger();
        List<Stage> heard = new ArrayList<>();
        Solver solver = Solver.create()
                .withCancellation(() -> asked.incrementAndGet() > 3)
                .withListener(progress -> heard.add(progress.stage()));

        assertThatThrownBy(() -> solver.solve(Problem.builder().count(20_000).build()))
                .isInstanceOf(CancellationException.class)
                .hasStackTraceContaining("StartingPlaces");
        assertThat(heard).isEmpty();
    }
}

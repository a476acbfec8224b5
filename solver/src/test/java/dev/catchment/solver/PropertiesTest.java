package dev.catchment.solver;

import static dev.catchment.solver.Layouts.assertOverlap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of every problem with exact masses over a continuous density. {@code -Dproblems=2000} makes the long run, and {@code -DfirstSeed} moves it. */
class PropertiesTest {
    /** The solves that a result is compared with are limited by boxes, which keeps a run the same on every machine. */
    private static final int MAX_BOXES = 12_000;

    /** Beside a near twin, under a cost that ties, a double cannot place the borders of a cell of less than this share. */
    private static final double SLIVER = 1e-6;

    /** With {@code -Dseconds}, time limits every solve instead, and those for comparison get a tenth of that. */
    private static final Long SECONDS = Long.getLong("seconds");

    /** By dimension: the grid of samples, and the coarser one on which their transport is solved exactly. */
    private static final int[] SAMPLES_PER_SIDE = {0, 4000, 120, 30, 12};

    private static final int[] BOXES_PER_SIDE = {0, 100, 12, 5, 3};

    /** Classic's auction is left with a rounding error's worth of mass that no site has room for. */
    private static final long CIRCLING_DUST = 1120;

    static LongStream seeds() {
        long first = Long.getLong("firstSeed", 1);
        LongStream drawn = LongStream.range(first, first + Long.getLong("problems", 40));
        return Long.getLong("problems") == null ? LongStream.concat(drawn, LongStream.of(CIRCLING_DUST)) : drawn;
    }

    private static Result solve(Problem.Builder problem) {
        return Solver.create()
                .solve((SECONDS == null
                                ? problem.maxBoxes(MAX_BOXES)
                                : problem.timeLimit(Duration.ofMillis(100 * SECONDS)))
                        .build());
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void hold(long seed) {
        Problem drawn = RandomProblems.of(seed);
        Problem.Builder loosened =
                drawn.toBuilder().tolerance(100 * drawn.tolerance()).massTolerance(10 * drawn.massTolerance());
        Problem problem = (SECONDS == null ? loosened : loosened.timeLimit(Duration.ofSeconds(SECONDS))).build();
        Result result = Solver.create().solve(problem);

        converges(problem, result);
        isConsistent(problem, result);
        overlapsOtherMethodsAndResolutions(problem, result);
        enclosesTheSampledOptimum(problem, result);
        ignoresTheOrderOfTargets(problem, result, seed);
        followsAChangeOfCoordinates(problem, result, seed);
    }

    private static void converges(Problem problem, Result result) {
        boolean slivers = result.cells().stream().anyMatch(cell -> cell.targetMass() > 0 && cell.targetMass() < SLIVER);

        assertThat(Layouts.gap(result))
                .isLessThanOrEqualTo(problem.tolerance() * result.bounds().upper());
        if (slivers && result.stopReason() == StopReason.STALLED) {
            assertThat(result.cells())
                    .allSatisfy(cell -> assertThat(cell.mass())
                            .isCloseTo(
                                    cell.targetMass(),
                                    within(problem.massTolerance() * Math.max(SLIVER, cell.targetMass()))));
        } else {
            assertThat(result.converged()).isTrue();
            assertThat(result.massError()).isLessThanOrEqualTo(problem.massTolerance());
        }
    }

    private static void isConsistent(Problem problem, Result result) {
        assertThat(result.transportCost())
                .isBetween(result.bounds().lower(), result.bounds().upper());
        assertThat(result.cells().stream().mapToDouble(Cell::mass).sum())
                .isCloseTo(1, within(1e-9 + result.massError()));
        assertThat(result.warnings().stream().anyMatch(warning -> warning.code().equals("not-converged")))
                .isEqualTo(!result.converged());
    }

    private static void overlapsOtherMethodsAndResolutions(Problem problem, Result result) {
        int resolution = problem.domain().dimension() > 2 ? 4 : 64;
        assertOverlap(result, solve(problem.toBuilder().method(Method.CLASSIC).resolution(resolution)));
        assertOverlap(result, solve(problem.toBuilder().resolution(resolution / 4)));
    }

    private static void enclosesTheSampledOptimum(Problem problem, Result result) {
        int dimension = problem.domain().dimension();
        BruteForce samples = new BruteForce(problem, SAMPLES_PER_SIDE[dimension]);
        double lower = samples.dualValue(result);
        double upper = samples.coarseOptimum(BOXES_PER_SIDE[dimension]);
        // Grids of other sizes show the error of sampling itself: near ones its noise, and one of half the size, which
        // errs four times as much, its bias.
        double sampling = 1e-3 * upper
                + Math.abs(new BruteForce(problem, SAMPLES_PER_SIDE[dimension] / 2).dualValue(result) - lower) / 3
                + IntStream.of(1, 2, 3)
                        .mapToDouble(more -> Math.abs(
                                new BruteForce(problem, SAMPLES_PER_SIDE[dimension] + more).dualValue(result) - lower))
                        .sum();

        assertThat(result.bounds().lower()).isLessThanOrEqualTo(upper + sampling);
        assertThat(result.bounds().upper()).isGreaterThanOrEqualTo(lower - sampling);
    }

    private static void ignoresTheOrderOfTargets(Problem problem, Result result, long seed) {
        List<Target> shuffled = new ArrayList<>(problem.targets());
        Collections.shuffle(shuffled, new Random(seed));
        Result reordered = solve(problem.toBuilder().targets(shuffled));

        assertOverlap(result, reordered);
        assertThat(reordered.cells())
                .extracting(Cell::id)
                .isEqualTo(shuffled.stream().map(Target::id).toList());
    }

    private static void followsAChangeOfCoordinates(Problem problem, Result result, long seed) {
        Motion motion = Motion.suiting(problem, new Random(seed));

        assertOverlap(result, solve(motion.apply(problem)));
    }
}

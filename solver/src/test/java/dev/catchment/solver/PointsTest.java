package dev.catchment.solver;

import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PointsTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("problems", 120));
    }

    private static Density points(int dimension, double[] coordinates, double... masses) {
        return Density.of(Points.wrap(dimension, coordinates, masses));
    }

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    /** Lattices bring ties and repeats; masses include 0, and one that outweighs all the others. */
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theAnswerIsTheLinearProgramsOptimum(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int dimension = 1 + random.nextInt(4);
        int count = new int[] {1, 3, 20, 150}[random.nextInt(4)];
        boolean lattice = random.nextBoolean();
        double[] coordinates = random.doubles((long) count * dimension)
                .map(x -> lattice ? Math.floor(5 * x) / 4 : x)
                .toArray();
        double[] masses = IntStream.range(0, count)
                .mapToDouble(i -> i == 0 ? 1 + seed % 3 * count : random.nextInt(4) * random.nextDouble())
                .toArray();
        double total = Arrays.stream(masses).sum();
        Problem problem = LimitedTransport.random(random, dimension, total)
                .density(points(dimension, coordinates, masses))
                .build();
        List<double[]> samples = IntStream.range(0, count)
                .mapToObj(i -> Arrays.copyOfRange(coordinates, i * dimension, (i + 1) * dimension))
                .toList();

        Result result = Solver.create().solve(problem);

        assertThat(result.converged()).isTrue();
        assertThat(result.transportCost()).isCloseTo(LimitedTransport.cost(problem, samples, masses), within(1e-11));
        Assignments rows = result.assignments();
        assertThat(rows.size() - count).isBetween(0, problem.targets().size());
        double[] shares = new double[count];
        double[] loads = new double[problem.targets().size()];
        double cost = 0;
        for (int row = 0; row < rows.size(); row++) {
            double mass = rows.shares()[row] * masses[rows.points()[row]] / total;
            shares[rows.points()[row]] += rows.shares()[row];
            cost += mass * rows.costs()[row];
            if (rows.cells()[row] != Assignments.UNSERVED) {
                loads[rows.cells()[row]] += mass;
                Point target = problem.targets().get(rows.cells()[row]).position();
                assertThat(rows.costs()[row])
                        .isCloseTo(
                                LimitedTransport.cost(problem, samples.get(rows.points()[row]), target), within(1e-12));
            }
        }
        assertThat(shares).containsExactly(ones(count), within(1e-12));
        assertThat(cost).isCloseTo(result.transportCost(), within(1e-11));
        double[][] limits = LimitedTransport.limits(problem, total);
        for (int i = 0; i < loads.length; i++) {
            assertThat(loads[i]).isBetween(limits[i][0] - 1e-10, limits[i][1] + 1e-10);
        }
    }

    private static Problem.Builder crowd(GroundCost cost, int count, int targets) {
        return Layouts.scattered(targets, Box.unit(2))
                .cost(cost)
                .density(points(
                        2, new Random(5).doubles(2L * count).map(x -> x * x).toArray(), ones(count)));
    }

    @Test
    void equalMassesAndWholeCapacitiesSplitNobodyOnAnyNumberOfThreads() {
        for (GroundCost cost : List.of(GroundCost.EUCLIDEAN, GroundCost.MANHATTAN)) {
            Problem problem = crowd(cost, 4200, 21).build();

            Result one = Solver.create().withThreads(1).solve(problem);

            assertThat(one.assignments().size()).isEqualTo(4200);
            assertThat(Solver.create().withThreads(3).solve(problem).assignments())
                    .isEqualTo(one.assignments());
        }
    }

    @Test
    void aTimeLimitStillAssignsEveryPointAndGivesTrueBounds() {
        Result hurried = solve(crowd(GroundCost.EUCLIDEAN, 900, 9).timeLimit(Duration.ofNanos(1)));

        assertThat(hurried.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(hurried.assignments().size()).isEqualTo(900);
        Layouts.assertEncloses(
                hurried, solve(crowd(GroundCost.EUCLIDEAN, 900, 9)).transportCost());
    }

    @Test
    void pointsThatSitOnTheirTargetsCostNothing() {
        Result result =
                solve(Layouts.of(0.1, 0.2, 0.7, 0.4).density(points(2, new double[] {0.1, 0.2, 0.7, 0.4}, 1, 1)));

        assertThat(result.converged()).isTrue();
        assertThat(result.transportCost()).isCloseTo(0, within(1e-15));
    }

    /** The split plan cuts the point of mass 6. Rounding alone leaves 4 against 8, and moving the point of mass 2 evens them. */
    @Test
    void wholePointsAreRoundedAndThenTraded() {
        Problem.Builder problem = Problem.builder()
                .target(Point.of(0), 1)
                .target(Point.of(1), 1)
                .cost(GroundCost.SQEUCLIDEAN)
                .density(points(1, new double[] {0.1, 0.45, 0.5, 0.55, 0.9}, 3, 1, 6, 2, 0));

        Result split = solve(problem);
        Result whole = solve(problem.whole(true));

        assertThat(whole.transportCost()).isEqualTo(split.transportCost());
        assertThat(whole.assignments().cells()).containsExactly(0, 0, 1, 0, 1);
        assertThat(whole.whole().massError()).isCloseTo(0, within(1e-12));
        assertThat(whole.whole().moved()).isEqualTo(2);
        assertThat(whole.whole().transportCost())
                .isCloseTo((3 * 0.01 + 0.2025 + 6 * 0.25 + 2 * 0.3025) / 12, within(1e-12));
    }

    @Test
    void badPointsAreRefusedByTheirPlace() {
        assertThatThrownBy(Layouts.nwse().density(points(2, new double[] {0, 0, 1, 1}, 1, -2))::build)
                .hasMessageContaining("points[1].mass");
        assertThatThrownBy(
                        Layouts.nwse().domain(Box.unit(2)).density(points(2, new double[] {0, 0, 3, 1}, 1, 1))::build)
                .hasMessageContainingAll("points[1].position", "outside");
        assertThatThrownBy(Layouts.nwse().whole(true)::build).hasMessageContaining("whole");
    }
}

package dev.catchment.solver.planning.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.level.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeSearchTest {
    private static final Workers WORKERS = Workers.of(1, () -> false);

    /** Every unit may go to every site, whose loads must be within so much of some that a random choice gives. */
    private static WholeProblem random(long seed, int units, int sites, long slack) {
        Random random = new Random(seed * 7919);
        long[] supplies = random.longs(units, 1, 60).toArray();
        long[] loads = new long[sites];
        for (long supply : supplies) {
            loads[random.nextInt(sites)] += supply;
        }
        return new WholeProblem(
                supplies,
                IntStream.rangeClosed(0, units).map(unit -> unit * sites).toArray(),
                IntStream.range(0, units * sites).map(pair -> pair % sites).toArray(),
                random.doubles((long) units * sites).toArray(),
                Arrays.stream(loads).map(load -> load - slack).toArray(),
                Arrays.stream(loads).map(load -> load + slack).toArray(),
                new double[sites]);
    }

    private static int[] allToTheFirst(WholeProblem problem) {
        return Arrays.copyOf(problem.starts(), problem.units());
    }

    private static double cheapest(WholeProblem problem, int[] choice, int unit) {
        if (unit == choice.length) {
            return problem.violation(problem.loads(choice)) == 0 ? problem.cost(choice) : Double.POSITIVE_INFINITY;
        }
        double least = Double.POSITIVE_INFINITY;
        for (choice[unit] = problem.starts()[unit]; choice[unit] < problem.starts()[unit + 1]; choice[unit]++) {
            least = Math.min(least, cheapest(problem, choice, unit + 1));
        }
        return least;
    }

    private static void assertIsCheapest(WholeProblem problem, int[] choice) {
        assertThat(problem.violation(problem.loads(choice))).isZero();
        assertThat(problem.cost(choice)).isCloseTo(cheapest(problem, new int[problem.units()], 0), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void eachSearchFindsTheCheapestOfAllChoices(long seed) {
        WholeProblem problem = random(seed, 11, 3, seed % 3);
        int[] start = allToTheFirst(problem);
        BranchAndBound exact = new BranchAndBound(problem, start, null, 0, WORKERS);

        assertThat(exact.run(Long.MAX_VALUE)).isTrue();

        assertIsCheapest(problem, exact.best());
        assertThat(exact.rootBound()).isPositive().isLessThanOrEqualTo(problem.cost(exact.best()));
        assertIsCheapest(problem, new NeighborhoodSearch(problem, start, 0, WORKERS).run(2_000_000, 0, true));
    }

    @Test
    void tabuSearchCrossesChoicesThatBreakTheLimits() {
        WholeProblem problem = random(1, 11, 3, 2);

        assertIsCheapest(
                problem, new TabuSearch(problem, allToTheFirst(problem), new SplittableRandom(1)).run(1_000_000));
    }

    @Test
    void branchAndBoundSaysSoIfItsWorkRunsOut() {
        WholeProblem problem = random(1, 60, 6, 0);

        assertThat(new BranchAndBound(problem, allToTheFirst(problem), null, 0, WORKERS).run(10_000))
                .isFalse();
    }

    /** Sites stand in a row, and all but the last are full. Only a move across every border mends the first. */
    @Test
    void aViolationIsPassedOnUntilItMeetsRoom() {
        int sites = 30;
        long[] most = LongStream.range(0, sites).map(site -> site == 0 ? 0 : 1).toArray();
        WholeProblem row = new WholeProblem(
                LongStream.generate(() -> 1).limit(sites - 1).toArray(),
                IntStream.range(0, sites).map(unit -> 2 * unit).toArray(),
                IntStream.range(0, 2 * (sites - 1)).map(pair -> (pair + 1) / 2).toArray(),
                IntStream.range(0, 2 * (sites - 1))
                        .mapToDouble(pair -> 1 + pair % 2)
                        .toArray(),
                new long[sites],
                most,
                new double[sites]);

        int[] choice = new NeighborhoodSearch(row, allToTheFirst(row), 0, WORKERS).run(5_000_000, 0, true);

        assertThat(row.loads(choice)).isEqualTo(most);
    }
}

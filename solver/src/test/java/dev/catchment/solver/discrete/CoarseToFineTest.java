package dev.catchment.solver.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.ExactTransport;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoarseToFineTest {
    private static final double CEILING = 1000;

    static LongStream seeds() {
        return LongStream.range(0, 150);
    }

    private static PricedPlan solve(TransportProblem problem) {
        CoarseToFine solver = new CoarseToFine(problem, Workers.of(2, () -> false));
        return solver.solve(
                solver.firstPlan(),
                new double[problem.sites()],
                problem.source().finestDepth());
    }

    /** Shares of the supply that are as equal as whole numbers can be. */
    private static long[] shares(TableSource table, int sites) {
        long total = table.supply(0, 0);
        return LongStream.range(0, sites).map(site -> (total + site) / sites).toArray();
    }

    private static double cost(TransportProblem problem, Plan plan, double unservedCost) {
        double[] cost = {0};
        CostSource.View view = problem.at(plan.depth());
        for (int unit = 0; unit < plan.size(); unit++) {
            plan.forEachShare(
                    unit,
                    problem.source().supply(plan.depth(), unit),
                    (same, site, amount) ->
                            cost[0] += amount * (site == problem.unserved() ? unservedCost : view.cost(same, site)));
        }
        return cost[0];
    }

    private static double[] doubles(long[] values) {
        return Arrays.stream(values).asDoubleStream().toArray();
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aTableFullOfTiesIsSolvedExactly(long seed) {
        Random random = new Random(seed * 7919);
        int sites = 1 + random.nextInt(15);
        TableSource table = TableSource.random(random, sites * (1 + random.nextInt(8)), sites, 0);
        long[] shares = shares(table, sites);
        TransportProblem problem =
                new TransportProblem(table, shares, shares, TransportProblem.NONE, 0, false, false, CEILING);

        Plan plan = solve(problem).plan();

        assertThat(plan.loads(sites, unit -> table.supplies()[unit])).isEqualTo(shares);
        assertThat(plan.sites().length - plan.splitCount()).isLessThan(sites);
        assertThat(cost(problem, plan, 0))
                .isCloseTo(
                        ExactTransport.cost(doubles(table.supplies()), doubles(shares), table.costs()), within(1e-6));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void wherePairsAreForbiddenTheMostIsServedAndThenAtTheLeastCost(long seed) {
        Random random = new Random(seed * 7919);
        int sites = 1 + random.nextInt(10);
        TableSource table = TableSource.random(random, 1 + random.nextInt(60), sites, 0.7);
        long total = table.supply(0, 0);
        long[] most = Arrays.copyOf(shares(table, sites), sites + 1);
        most[sites] = total;
        TransportProblem problem =
                new TransportProblem(table, new long[sites + 1], most, sites, 0, true, true, CEILING);
        double penalty = 100 * CEILING;
        double[][] costs = new double[table.supplies().length][];
        Arrays.setAll(
                costs,
                unit -> DoubleStream.concat(Arrays.stream(table.costs()[unit]), DoubleStream.of(penalty))
                        .toArray());

        PricedPlan found = solve(problem);

        assertThat(cost(problem, found.plan(), penalty))
                .isCloseTo(ExactTransport.cost(doubles(table.supplies()), doubles(most), costs), within(1e-3));
        double[] prices = DoubleStream.concat(Arrays.stream(found.prices()), DoubleStream.of(0))
                .sorted()
                .toArray();
        for (int i = 1; i < prices.length; i++) {
            assertThat(prices[i] - prices[i - 1]).as("a gap between prices").isLessThanOrEqualTo(CEILING * (1 + 1e-12));
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void inheritanceKeepsEveryLoadAndSplitsFewUnits(long seed) {
        TableSource table = TableSource.random(new Random(seed), 300, 20, 0);
        long[] shares = shares(table, 20);
        TransportProblem problem =
                new TransportProblem(table, shares, shares, TransportProblem.NONE, 0, false, false, CEILING);

        Plan coarse = Inheritance.descend(problem, Inheritance.root(problem), 3);
        Plan fine = Inheritance.descend(problem, coarse, table.finestDepth());
        Plan inRuns = Plan.concat(Stream.of(coarse.slice(0, 2), coarse.slice(2, coarse.size()))
                .map(run -> Inheritance.descend(problem, run, table.finestDepth()))
                .toList());

        assertThat(fine.loads(20, unit -> table.supplies()[unit])).isEqualTo(shares);
        assertThat(fine.sites().length - fine.splitCount()).isLessThan(20);
        assertThat(inRuns).usingRecursiveComparison().isEqualTo(fine);
    }
}

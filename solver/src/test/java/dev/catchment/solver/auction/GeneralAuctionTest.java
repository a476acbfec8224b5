package dev.catchment.solver.auction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.ExactTransport;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GeneralAuctionTest {
    private static final double EPSILON = 1e-9;

    static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    private static double[] shares(Random random, int count) {
        double[] weights =
                random.doubles(count).map(value -> 0.01 + value * value).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Every third problem has whole-numbered costs, which tie all over. */
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void matchesAnExactSolver(long seed) {
        Random random = new Random(seed);
        int sites = 2 + random.nextInt(7);
        double[] masses = shares(random, 1 + random.nextInt(40));
        double[] capacities = shares(random, sites);
        double[][] costs = new double[masses.length][];
        Arrays.setAll(
                costs,
                box -> random.doubles(sites)
                        .map(cost -> seed % 3 == 0 ? Math.floor(3 * cost) : cost)
                        .toArray());
        Bidders bidders = new Bidders(
                masses,
                IntStream.rangeClosed(0, masses.length).map(box -> box * sites).toArray(),
                IntStream.range(0, masses.length * sites)
                        .map(slot -> slot % sites)
                        .toArray(),
                Arrays.stream(costs).flatMapToDouble(Arrays::stream).toArray());
        double[] slack = new double[sites];
        Arrays.fill(slack, 1e-14);
        GeneralAuction auction = new GeneralAuction(bidders, capacities, slack, () -> false);

        auction.run(0.25, EPSILON, 1e3);

        double cost = 0;
        double[] received = new double[sites];
        for (int slot = 0; slot < bidders.sites().length; slot++) {
            cost += auction.held(slot) * bidders.costs()[slot];
            received[slot % sites] += auction.held(slot);
        }
        assertThat(received).containsExactly(capacities, within(1e-12));
        assertThat(cost).isCloseTo(ExactTransport.cost(masses, capacities, costs), within(2 * EPSILON));
    }
}

package dev.catchment.solver.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.ExactTransport;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkSimplexTest {
    /** An assignment problem, in which nearly every pivot is degenerate. Unit i starts at site i. */
    private static Network assignment(double[][] costs) {
        Network network = new Network(costs.length);
        for (int unit = 0; unit < costs.length; unit++) {
            for (int site = 0; site < costs.length; site++) {
                network.pair(site, costs[unit][site], site == unit ? 1 : 0);
            }
            network.endUnit();
        }
        return network;
    }

    private static double[][] table(Random random, int size, int distinct) {
        return Stream.generate(
                        () -> random.ints(size, 0, distinct).asDoubleStream().toArray())
                .limit(size)
                .toArray(double[][]::new);
    }

    private static double cost(NetworkSimplex simplex, double[][] costs) {
        int size = costs.length;
        return IntStream.range(0, size * size)
                .mapToDouble(pair -> simplex.flow(pair) * costs[pair / size][pair % size])
                .sum();
    }

    private static double optimum(double[][] costs) {
        double[] ones = DoubleStream.generate(() -> 1).limit(costs.length).toArray();
        return ExactTransport.cost(ones, ones, costs);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 1000})
    void itEndsAtTheOptimumFromAnyPricesAndAgainAfterCostsChange(int distinct) {
        Random random = new Random(distinct);
        double[][] costs = table(random, 25, distinct);
        NetworkSimplex simplex = new NetworkSimplex(
                assignment(costs), random.doubles(25, -50, 50).toArray(), 5000);

        for (int change = 0; change < 40; change++) {
            assertThat(simplex.solve(() -> false)).isTrue();
            assertThat(cost(simplex, costs)).isCloseTo(optimum(costs), within(1e-9));
            double[] prices = simplex.prices();
            for (int pair = 0; pair < 25 * 25; pair++) {
                int home = simplex.home(pair / 25) % 25;
                assertThat(costs[pair / 25][pair % 25] - prices[pair % 25])
                        .isGreaterThanOrEqualTo(costs[pair / 25][home] - prices[home] - 1e-9);
            }
            int unit = random.nextInt(25);
            int site = random.nextBoolean() ? simplex.home(unit) % 25 : random.nextInt(25);
            costs[unit][site] = random.nextInt(2) * 5000;
            simplex.setCost(unit, 25 * unit + site, costs[unit][site]);
        }
    }

    @Test
    void stoppedEarlyItsFlowIsStillAnAssignment() {
        double[][] costs = table(new Random(1), 200, 1000);
        NetworkSimplex simplex = new NetworkSimplex(assignment(costs), new double[200], 0);
        double first = cost(simplex, costs);

        assertThat(simplex.solve(() -> true)).isFalse();

        assertThat(cost(simplex, costs)).isLessThanOrEqualTo(first);
        assertThat(IntStream.range(0, 200 * 200)
                        .filter(pair -> simplex.flow(pair) != 0)
                        .map(pair -> pair % 200)
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, 200).toArray());
    }

    /** Site 0 is cheaper for both units but takes 3, so its price is what the next unit would save there. */
    @Test
    void aFullOutletGivesItsSiteAPriceAndOneWithRoomDoesNot() {
        Network network = new Network(2);
        for (double saving : new double[] {5, 2}) {
            network.pair(0, 1, 0);
            network.pair(1, 1 + saving, 2);
            network.endUnit();
        }
        network.outlet(0, 3, 0, 0);
        network.outlet(1, 9, 0, 4);
        NetworkSimplex simplex = new NetworkSimplex(network, new double[2], 0);

        simplex.solve(() -> false);

        assertThat(IntStream.range(0, 6).mapToLong(simplex::flow).toArray()).containsExactly(2, 0, 1, 1, 3, 1);
        assertThat(simplex.prices()).containsExactly(-2, 0);
    }

    @Test
    void aFirstFlowWithACycleIsRefused() {
        Network network = new Network(2);
        for (int unit = 0; unit < 2; unit++) {
            network.pair(0, 1, 1);
            network.pair(1, 1, 1);
            network.endUnit();
        }

        assertThatThrownBy(() -> new NetworkSimplex(network, new double[2], 0)).hasMessageContaining("cycle");
    }
}

package dev.catchment.solver.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Prices;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CellObjectiveTest {
    private static final Workers WORKERS = Workers.of(1, () -> false);

    private static DualObjective objective(RandomDiagram drawn) {
        Model model = drawn.model();
        return new CellObjective(model, drawn.diagram(), WORKERS).at(new Fidelity(1e-8, 1e-10 * model.costCeiling()));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("dev.catchment.solver.diagram.RandomDiagram#seeds")
    void cellsFillTheDomainAndAgreeWithSampling(long seed) {
        RandomDiagram drawn = RandomDiagram.of(seed);

        double[] masses = objective(drawn).evaluate(Prices.of(drawn.prices())).masses();

        assertThat(Arrays.stream(masses).sum()).isCloseTo(1, within(1e-11));
        assertThat(masses).containsExactly(drawn.sampled(20_000)[0], within(4e-3));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("dev.catchment.solver.diagram.RandomDiagram#seeds")
    void earlierPricesLeaveNoTrace(long seed) {
        RandomDiagram drawn = RandomDiagram.of(seed);
        Prices prices = Prices.of(drawn.prices());
        DualObjective used = objective(drawn);
        double ceiling = drawn.model().costCeiling();
        used.evaluate(Prices.of(
                new Random(seed).doubles(prices.size(), 0, ceiling / 3).toArray()));

        assertThat(used.evaluate(prices).masses())
                .containsExactly(objective(drawn).evaluate(prices).masses(), within(1e-10));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("dev.catchment.solver.diagram.RandomDiagram#seeds")
    void conductancesAreTheDerivativesOfTheMasses(long seed) {
        RandomDiagram drawn = RandomDiagram.of(seed);
        DualObjective objective = objective(drawn);
        double unit = 1e-6 * drawn.model().costCeiling();
        double[] step = new Random(seed).doubles(drawn.prices().length, 0, unit).toArray();
        // This moves the borders off the pixels' edges, where the derivatives jump.
        Prices prices = Prices.of(drawn.prices()).plus(300, step);
        Borders borders = objective.evaluate(prices).borders();
        double[] expected = objective.evaluate(prices.plus(0.5, step)).masses();
        double[] before = objective.evaluate(prices.plus(-0.5, step)).masses();
        Arrays.setAll(expected, site -> expected[site] - before[site]);

        double[] flows = new double[step.length];
        for (int end = 0; end < borders.pairs().length; end++) {
            flows[borders.pairs()[end]] +=
                    borders.weights()[end / 2] * (step[borders.pairs()[end]] - step[borders.pairs()[end ^ 1]]);
        }

        double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertThat(flows).containsExactly(expected, within(0.01 * largest + 1e-10));
    }
}

package dev.catchment.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Workers;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DampedNewtonTest {
    private static Iterate solve(DualObjective objective, Capacities capacities, double... start) {
        DampedNewton newton = new DampedNewton(
                capacities, new SecantModel(Barrier.NONE, Borders.NONE), 1e3, Workers.of(1, () -> false));
        return newton.solve(
                objective, newton.evaluate(objective, Prices.of(start)), iterate -> iterate.worst() < 1e-9, 80);
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 30, -700})
    void convergesFromPricesAtWhichTheJacobianVanishes(double start) {
        Iterate end = solve(
                new Line(2, DampedNewtonTest::logistic, 1), Capacities.exactly(new double[] {0.2, 0.8}), start, 0);

        assertThat(end.prices().get(0) - end.prices().get(1)).isCloseTo(Math.log(0.25), within(1e-8));
    }

    @Test
    void findsANarrowRangeOfPricesBeyondAFlat() {
        Line step = new Line(2, x -> 0.5 + 0.5 * Math.max(0, Math.min(1, (x - 17) / 1e-3)), 1);

        Iterate end = solve(step, Capacities.exactly(new double[] {0.6, 0.4}), 0, 0);

        assertThat(end.prices().get(0) - end.prices().get(1)).isCloseTo(17.0002, within(1e-9));
    }

    @Test
    void pinsThePricesOfLimitsThatDoNotBind() {
        Line line = new Line(3, x -> (x + 1) / 3, 1);

        Iterate end = solve(line, new Capacities(new double[] {0, 0, 0.4}, new double[] {0.2, 1, 1}), 1, -1, 0);

        assertThat(end.evaluation().masses()).containsExactly(new double[] {0.2, 0.4, 0.4}, within(1e-9));
        assertThat(end.prices().values()).containsExactly(new double[] {-0.4, 0, 0.2}, within(1e-8));
        assertThat(end.prices().get(1)).isZero();
    }

    @Test
    void continuationFollowsPricesThatShrinkWithItsParameter() {
        Capacities capacities = Capacities.exactly(new double[] {0.2, 0.8});
        DoubleFunction<DualObjective> family = weight -> new Line(2, DampedNewtonTest::logistic, weight);
        DampedNewton newton = new DampedNewton(capacities, QuadraticModel.JACOBIAN, 1e3, Workers.of(1, () -> false));
        Continuation path = new Continuation(family, newton, 1, () -> false);

        Continuation.Point end =
                path.descend(new Continuation.Point(1, solve(family.apply(1), capacities, 0, 0)), 1e-9);

        assertThat(end.parameter()).isEqualTo(1e-9);
        assertThat(end.iterate().prices().get(0) - end.iterate().prices().get(1))
                .isCloseTo(1e-9 * Math.log(0.25), within(1e-14));
        assertThat(newton.evaluations()).isLessThan(30);
    }

    @Test
    void pricesKeepDigitsThatADoubleWouldLose() {
        Prices prices = Prices.of(new double[] {1, 1});

        Prices moved = prices.plus(1, new double[] {1e-20, 0}).plus(1, new double[] {0x1p-30, 0x1p-30});

        assertThat(moved.nudges()[0] - moved.nudges()[1]).isCloseTo(1e-20, withinPercentage(0.01));
    }
}

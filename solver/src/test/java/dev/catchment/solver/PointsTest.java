package dev.catchment.solver;

import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointsTest {
    private static Density points(int dimension, double[] coordinates, double... masses) {
        return Density.of(Points.wrap(dimension, coordinates, masses));
    }

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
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

    private static Problem.Builder onALine(double[] coordinates, double... masses) {
        return Problem.builder().density(points(1, coordinates, masses));
    }

    private static List<Target> upTo(double max, double... positions) {
        return IntStream.range(0, positions.length)
                .mapToObj(i -> Target.limited("t" + i, Point.of(positions[i]), new Capacity(0, max)))
                .toList();
    }

    /** The shifts are a certificate: their dual value, over all pairs, meets the cost. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 2})
    void aPlanOverSeveralLevelsIsProvedByItsShifts(double p) {
        Problem problem = crowd(GroundCost.norm(p, 1), 40_000, 70).build();
        Points points = (Points) problem.density().terms().get(0).shape();

        Result result = Solver.create().solve(problem);

        double dual = IntStream.range(0, points.size())
                .mapToObj(point -> points.position(point).toArray())
                .mapToDouble(point -> result.cells().stream()
                        .mapToDouble(cell -> BruteForce.cost(problem.cost(), point, cell.position()) - cell.shift())
                        .min()
                        .orElseThrow())
                .average()
                .orElseThrow();
        assertThat(result.levels())
                .hasSizeGreaterThan(1)
                .allSatisfy(level -> assertThat(dual)
                        .isBetween(
                                level.bounds().lower() - 1e-10, level.bounds().upper()));
        assertThat(result.transportCost()).isCloseTo(dual, within(1e-9));
        assertThat(result.pinned().size()).isLessThan(1000);
    }

    /** The tie break is sized by the greatest cost, which is a million times the mean here. */
    @Test
    void aFarPairDoesNotBluntTheBoundsUnderACostThatTies() {
        Result result = solve(onALine(new double[] {0, 0.1, 0.2, 0.3, 1e6}, 1, 1, 1, 1, 1)
                .target(Point.of(1), 2)
                .target(Point.of(2), 2)
                .target(Point.of(1e6), 1));

        assertThat(result.converged()).isTrue();
        assertThat(result.transportCost()).isCloseTo(5.4 / 5, within(1e-9));
    }

    @Test
    void aLonePointIsServedByTheTargetOnIt() {
        Result result = solve(onALine(new double[] {3}, 1).targets(upTo(2, 3)).cutoff(1));

        assertThat(result.cells().get(0).mass()).isEqualTo(1);
        assertThat(result.transportCost()).isZero();
    }

    @Test
    void targetsThatAreAllAtOnePositionShareThePoints() {
        Result result =
                solve(onALine(new double[] {1, 5}, 1, 1).target(Point.of(2), 1).target(Point.of(2), 3));

        assertThat(result.converged()).isTrue();
        assertThat(result.transportCost()).isCloseTo(2, within(1e-12));
    }

    @Test
    void aCutoffThatReachesNobodyLeavesAllUnserved() {
        Result result = solve(onALine(new double[] {3, 4}, 1, 1)
                .target(Point.of(0), 1)
                .slack(0.1)
                .whole(true)
                .cutoff(1));

        assertThat(result.converged()).isTrue();
        assertThat(result.whole().feasible()).isTrue();
        assertThat(result.unserved().mass()).isEqualTo(1);
    }

    @Test
    void centroidsStayOnTheirSideOfTheAntimeridian() {
        Problem.Builder fiji = Layouts.of(179.9, -17, 0, 0).cost(GroundCost.GEODESIC);
        Box world = new Box(Point.of(-180, -20), Point.of(180, -10));

        Result overPoints = solve(fiji.nearest(true).density(points(2, new double[] {179, -17, -179.6, -17}, 1, 1)));
        Result overARaster = solve(fiji.domain(world)
                .density(Density.of(
                        Raster.wrap(new int[] {12, 1}, new double[] {3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}, world))));

        assertThat(Math.IEEEremainder(overPoints.cells().get(0).centroid().get(0), 360))
                .isCloseTo(179.7, within(1e-9));
        assertThat(overARaster.cells().get(0).centroid().get(0)).isCloseTo(-172.5, within(1e-6));
    }

    /** The cheap way sends the first point to the second target, and would leave the second point unserved. */
    @Test
    void underACutoffTheMostIsServedWhateverThatCosts() {
        Result result = solve(onALine(new double[] {3, 7, 20}, 1, 1, 2)
                .targets(upTo(1, 0, 3.5))
                .cutoff(4));

        assertThat(result.assignments().cells()).containsExactly(0, 1, Assignments.UNSERVED);
        assertThat(result.transportCost()).isCloseTo(6.5 / 4, within(1e-12));
        assertThat(result.meanCost()).hasValueCloseTo(3.25, within(1e-12));
        assertThat(result.locator().find(Point.of(-4.5))).isEmpty();
        assertThat(result.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("An amount of 2,"));
    }

    @Test
    void massesThatACutoffRulesOutAreRefusedByName() {
        Problem.Builder problem = onALine(new double[] {0, 1, 2, 10}, 1, 1, 1, 1)
                .targets(List.of(new Target("town", Point.of(1), 1), new Target("island", Point.of(10), 1)))
                .cutoff(3);

        assertThatThrownBy(() -> solve(problem))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("cutoff: is 3", "\"island\" short by 1");
    }

    @Test
    void aPointMovesOnlyIfThatSavesMoreThanTheMoveCosts() {
        Result result = solve(onALine(new double[] {6, 9, 2, 4}, 1, 2, 4, 8)
                .targets(upTo(99, 0, 10))
                .current(List.of("t0", "t0", "", "closed"))
                .moveCost(3));

        assertThat(result.assignments().cells()).containsExactly(0, 1, 0, 0);
        assertThat(result.assignments().costs()).containsExactly(new double[] {6, 4, 2, 7}, within(1e-12));
        assertThat(result.rebalancing().currentCost()).isCloseTo(24.0 / 15, within(1e-12));
        assertThat(result.rebalancing().currentLoads()).containsExactly(3.0, 0.0);
        assertThat(result.rebalancing().changedPoints()).isEqualTo(2);
        assertThat(result.rebalancing().changedAmount()).isEqualTo(10);
        assertThat(result.warnings()).extracting(Warning::code).containsExactly("current-unknown");
    }

    @Test
    void aCostWithMovesInItIsNoWassersteinDistance() {
        Problem.Builder problem = onALine(new double[] {0, 1}, 1, 1)
                .target(Point.of(0), 1)
                .target(Point.of(2), 1)
                .current(List.of("2", "1"));

        assertThat(solve(problem).wasserstein()).isPresent();
        assertThat(solve(problem.moveCost(1)).wasserstein()).isEmpty();
    }

    @Test
    void aWholePlanThatCannotKeepItsLimitsSaysWhy() {
        Result heavy = solve(
                onALine(new double[] {0, 1, 2}, 1, 7, 1).targets(upTo(5, 0, 2)).whole(true));
        Result odd = solve(
                onALine(new double[] {0, 1, 2}, 2, 2, 2).targets(upTo(3, 0, 2)).whole(true));

        assertThat(heavy.whole().feasible()).isFalse();
        assertThat(heavy.whole().massError()).isCloseTo(0.4, within(1e-12));
        assertThat(heavy.warnings().get(0).message()).contains("None can exist: point 2 alone holds 7");
        assertThat(odd.warnings().get(0).message()).contains("None can exist: every load is a multiple of 2");
    }

    @Test
    void manyWholePointsKeepTightLimitsAtNextToNoCost() {
        Density towns = points(
                2,
                new Random(5).doubles(4000).toArray(),
                new Random(6).doubles(2000).map(x -> Math.exp(4 * x)).toArray());

        Result result = solve(Layouts.scattered(12, Box.unit(2))
                .density(towns)
                .slack(0.002)
                .whole(true)
                .tolerance(1e-3));

        assertThat(result.cells())
                .allSatisfy(cell -> assertThat(12 * cell.mass()).isBetween(0.998 - 1e-12, 1.002 + 1e-12));
        assertThat(result.whole().transportCost() / result.transportCost()).isBetween(1.0, 1.001);
    }

    @Test
    void pairRulesThatMakeNoSenseAreRefused() {
        Supplier<Problem.Builder> two = () -> onALine(new double[] {0, 1}, 1, 1).target(Point.of(0), 1);

        assertThatThrownBy(Layouts.nwse().cutoff(1)::build).hasMessageContainingAll("cutoff", "needs points");
        assertThatThrownBy(two.get().moveCost(1)::build).hasMessageContainingAll("moveCost", "current");
        assertThatThrownBy(two.get().current(List.of("1"))::build).hasMessageContaining("1 ids for 2 points");
        assertThatThrownBy(two.get().current(List.of("a", "b"))::build).hasMessageContaining("none is a target's");
        assertThatThrownBy(two.get().nearest(true).slack(0.1)::build).hasMessageContainingAll("nearest", "slack");
        assertThatThrownBy(two.get().limits(new Capacity(3, 2))::build).hasMessageContaining("max: is 2.0");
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

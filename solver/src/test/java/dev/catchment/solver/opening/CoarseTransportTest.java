package dev.catchment.solver.opening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Result;
import dev.catchment.solver.Solver;
import dev.catchment.solver.evaluation.TreeObjective;
import dev.catchment.solver.level.Deadline;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Iterate;
import dev.catchment.solver.search.Prices;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CoarseTransportTest {
    private static final Workers WORKERS = Workers.of(1, () -> false);
    private static final LevelParameters LEVEL = SolverState.start(0).parameters();

    /**
     * Targets of one mass, scattered over a density that is mostly in one quarter of the square and absent from
     * another.
     */
    private static Problem.Builder uneven(int targets) {
        Problem.Builder problem = Problem.builder()
                .domain(Box.unit(2))
                .density(Density.of(Raster.wrap(new int[] {2, 2}, new double[] {300, 10, 0, 1}, null)));
        SplittableRandom random = new SplittableRandom(targets);
        for (int i = 0; i < targets; i++) {
            problem.target(Point.of(random.nextDouble(), random.nextDouble()), 1);
        }
        return problem;
    }

    private static CoarseTransport solved(Model model, int boxesPerCell, Workers workers) {
        CoarseTransport transport = new CoarseTransport(model, 0, workers);
        transport.refineTo(boxesPerCell, workers);
        return transport;
    }

    /** The cells of the true density at a plan's prices. */
    private static Iterate cells(Model model, CoarseTransport transport) {
        TreeObjective objective = new TreeObjective(model, transport.tree(LEVEL), 0, WORKERS);
        return Iterate.of(objective, model.capacities(), Prices.of(transport.prices()));
    }

    static Stream<Problem.Builder> problems() {
        return Stream.of(
                uneven(40),
                uneven(40).cost(GroundCost.SQEUCLIDEAN),
                uneven(40).cost(GroundCost.norm(1, 1)),
                uneven(40).slack(0.2).reach(0.4),
                uneven(40).density(Density.of(new Density.Gaussian(Point.of(0.3, 0.6), Point.of(0.1, 0.2)))));
    }

    @ParameterizedTest(name = "problem {index}")
    @MethodSource("problems")
    void theBoundHoldsAtEveryStepAndComesNearTheLeastCost(Problem.Builder problem) {
        Result exact = Solver.create()
                .solve(problem.tolerance(1e-4).massTolerance(1e-2).build());
        CoarseTransport transport = new CoarseTransport(Model.of(problem.build()), 0, WORKERS);

        for (int step = 0; step < 6; step++) {
            assertThat(transport.upperBound(LEVEL))
                    .isGreaterThanOrEqualTo(exact.bounds().lower());
            assertThat(transport.refine(WORKERS)).isTrue();
        }
        assertThat(transport.upperBound(LEVEL))
                .isBetween(exact.bounds().lower(), 1.005 * exact.bounds().upper());
    }

    /** The border is at x = ¼, where the two squared distances differ by ½. */
    @Test
    void twoTargetsGetTheirExactPrices() {
        Model model = Model.of(Problem.builder()
                .domain(Box.unit(2))
                .cost(GroundCost.SQEUCLIDEAN)
                .target(Point.of(0, 0.5), 1)
                .target(Point.of(1, 0.5), 3)
                .build());

        double[] prices = solved(model, 2048, WORKERS).prices();

        assertThat(Math.abs(prices[0] - prices[1])).isCloseTo(0.5, within(1.0 / 64));
    }

    @Test
    void finerBoxesGivePricesThatMisplaceLess() {
        Model model = Model.of(uneven(100).build());

        double coarse = cells(model, solved(model, 4, WORKERS)).misplaced();
        double fine = cells(model, solved(model, 64, WORKERS)).misplaced();

        assertThat(coarse).isLessThan(0.25);
        assertThat(fine).isLessThan(coarse / 3);
    }

    @Test
    void lightTargetsBesideAHeavyOneGetBoxesOfTheirOwn() {
        Model model = Model.of(uneven(100)
                .cost(GroundCost.SQEUCLIDEAN)
                .target(Point.of(0.3, 0.3), 10_000)
                .build());

        // The light targets have 1% of the mass in all.
        assertThat(cells(model, solved(model, 16, WORKERS)).misplaced()).isLessThan(0.005);
    }

    @Test
    void aPlanThatRanOutOfTimeStillGivesABound() {
        Problem problem = uneven(300).cost(GroundCost.SQEUCLIDEAN).build();
        CoarseTransport transport = new CoarseTransport(Model.of(problem), 0, WORKERS);
        Workers late = WORKERS.until(new Deadline(0, 1)).finishing();

        transport.refineTo(64, late);

        double least = Solver.create().solve(problem).bounds().lower();
        assertThat(transport.refine(late)).isFalse();
        assertThat(transport.upperBound(LEVEL)).isBetween(least, 1.1 * least);
    }

    @Test
    void threadsChangeNoDigit() {
        Model model = Model.of(uneven(400).build());

        CoarseTransport alone = solved(model, 8, WORKERS);
        CoarseTransport shared = solved(model, 8, Workers.of(3, () -> false));

        assertThat(shared.prices()).isEqualTo(alone.prices());
        assertThat(shared.upperBound(LEVEL)).isEqualTo(alone.upperBound(LEVEL));
    }
}

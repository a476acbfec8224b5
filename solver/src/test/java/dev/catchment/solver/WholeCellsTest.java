package dev.catchment.solver;

import static dev.catchment.solver.Layouts.assertOverlap;
import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole cells, beside the same problems cut box by box. A user's own density is always cut that way. */
class WholeCellsTest {
    private static final Density OWN_UNIFORM = Density.of(new Density.Custom() {
        @Override
        public double at(Point point) {
            return 1;
        }

        @Override
        public double mass(Box box) {
            return IntStream.range(0, box.dimension()).mapToDouble(box::width).reduce(1, (one, other) -> one * other);
        }

        @Override
        public double spread(Box box) {
            return 0;
        }
    });

    static Stream<Problem.Builder> problems() {
        Box square = Box.unit(2);
        Box north = new Box(Point.of(-180, 20), Point.of(180, 90));
        return Stream.of(
                Layouts.scattered(12, Layouts.square(0, 0.3)).domain(square),
                Layouts.scattered(12, square).periodic(true, false).slack(0.3).reach(0.2),
                Layouts.scattered(12, square)
                        .cost(GroundCost.SQEUCLIDEAN)
                        .slack(0.3)
                        .reach(0.03),
                Layouts.scattered(6, north).domain(north).cost(GroundCost.GEODESIC),
                Layouts.scattered(12, Box.unit(3)).cost(GroundCost.SQEUCLIDEAN).periodic(true, false, true));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void oneLevelGivesWhatBoxesDo(Problem.Builder problem) {
        Result whole = solve(problem);
        Result boxes = solve(problem.density(OWN_UNIFORM));

        assertThat(whole.converged()).isTrue();
        assertThat(whole.levels()).hasSize(1);
        assertThat(whole.levels().get(0).boundaryBoxes()).isPositive();
        assertThat(whole.bounds().proven()).isTrue();
        assertOverlap(whole, boxes);
        assertThat(whole.nearestCost()).isCloseTo(boxes.nearestCost(), within(0.01 * boxes.nearestCost()));
        double size = whole.domain().width(0);
        for (int cell = 0; cell < whole.cells().size(); cell++) {
            Cell ours = whole.cells().get(cell);
            Cell theirs = boxes.cells().get(cell);
            assertThat(ours.cost()).isCloseTo(theirs.cost(), within(1e-3 * theirs.cost()));
            assertThat(ours.centroid().toArray())
                    .containsExactly(theirs.centroid().toArray(), within(5e-3 * size));
            assertThat(ours.neighbors()).containsExactlyInAnyOrderElementsOf(theirs.neighbors());
        }
    }

    @Test
    void aTightToleranceIsMet() {
        Result result = solve(Layouts.nwse().tolerance(1e-12).massTolerance(1e-10));

        assertThat(result.converged()).isTrue();
        Layouts.assertEncloses(result, Layouts.NWSE_COST);
    }

    /** At equal prices all the cells meet in the centre, where rounding alone says which are neighbours. */
    @Test
    void hundredsOfCellsMayMeetInAPoint() {
        Problem.Builder ring = Problem.builder().domain(Box.unit(2)).cost(GroundCost.SQEUCLIDEAN);
        for (int site = 0; site < 400; site++) {
            double angle = Math.PI * site / 200;
            ring.target(Point.of(0.5 + 0.3 * Math.cos(angle), 0.5 + 0.3 * Math.sin(angle)), 1);
        }

        Result result = solve(ring);

        assertThat(result.converged()).isTrue();
        assertThat(result.cells()).allSatisfy(cell -> assertThat(cell.mass()).isCloseTo(1.0 / 400, within(1e-7)));
    }
}

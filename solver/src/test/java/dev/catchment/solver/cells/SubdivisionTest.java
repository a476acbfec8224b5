package dev.catchment.solver.cells;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubdivisionTest {
    /** The width of the widest contested child of the unit square, when that is marked to be halved twice. */
    private static double widestChild(Density density) {
        Model model = Model.of(Problem.builder()
                .target(Point.of(0.2, 0.3), 1)
                .target(Point.of(0.7, 0.6), 1)
                .cost(GroundCost.SQEUCLIDEAN)
                .density(density)
                .build());
        BatchBuilder builder = new BatchBuilder();
        builder.add(model.frame().domain(), 1, 0, 2, new int[] {0, 1}, 0, 2);
        Batch parent = builder.withPrices(SolverState.start(0).parameters(), new double[2]);
        Batch children = Subdivision.of(model, parent, CandidatePruner.Rule.strict(0), 0, Workers.of(1, () -> false));
        return IntStream.range(0, children.size())
                        .filter(box -> children.candidateCount(box) > 1)
                        .mapToDouble(box ->
                                new Extent(2).load(children.corners(), box).longestSide())
                        .max()
                        .orElseThrow()
                / model.frame().side(0);
    }

    @ParameterizedTest(name = "{0} pixels across")
    @CsvSource({"1, 4", "4, 4", "8, 8", "16, 16", "64, 16"})
    void aBoxIsHalvedUpToTwiceAsOftenUntilItLiesInOnePixel(int pixels, int boxesAcross) {
        double[] values = new Random(2).doubles((long) pixels * pixels, 1, 2).toArray();
        Density density = Density.of(Raster.wrap(new int[] {pixels, pixels}, values, null));
        assertThat(widestChild(density)).isEqualTo(1.0 / boxesAcross);
    }
}

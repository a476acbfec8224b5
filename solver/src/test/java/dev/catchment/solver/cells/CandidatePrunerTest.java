package dev.catchment.solver.cells;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.Box;
import dev.catchment.solver.BruteForce;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CandidatePrunerTest {
    static Stream<GroundCost> costs() {
        return Stream.of(
                GroundCost.EUCLIDEAN,
                GroundCost.SQEUCLIDEAN,
                GroundCost.MANHATTAN,
                GroundCost.CHEBYSHEV,
                GroundCost.norm(2, 0.5),
                GroundCost.norm(3, 2));
    }

    @ParameterizedTest
    @MethodSource("costs")
    void keepsEveryWinnerAndFewOthers(GroundCost cost) {
        Random random = new Random(1);
        List<Point> targets = Stream.generate(() -> Point.of(random.nextDouble(), random.nextDouble()))
                .limit(40)
                .toList();
        int[] all = IntStream.range(0, targets.size()).toArray();
        double[] prices = random.doubles(all.length, 0, 0.05).toArray();
        CandidatePruner pruner = new CandidatePruner(
                new Costs(new Frame(Box.unit(2)), cost, targets), all, prices, CandidatePruner.Rule.strict(0));
        int kept = 0;
        for (int trial = 0; trial < 300; trial++) {
            double x = 0.95 * random.nextDouble();
            double y = 0.95 * random.nextDouble();
            int end = pruner.prune(
                    new Extent(2).load(new double[] {x, y, x + 0.05, y + 0.05}, 0), 0, pruner.load(all, 0, all.length));
            int[] survivors = Arrays.copyOfRange(pruner.stack(), all.length, end);
            kept += survivors.length;
            for (int sample = 0; sample < 30; sample++) {
                double[] point = {x + 0.05 * random.nextDouble(), y + 0.05 * random.nextDouble()};
                assertThat(survivors)
                        .contains(Arrays.stream(all)
                                .boxed()
                                .min(Comparator.comparingDouble(
                                        site -> BruteForce.cost(cost, point, targets.get(site)) - prices[site]))
                                .orElseThrow());
            }
        }
        assertThat(kept).isLessThan(3 * 300);
    }
}

package dev.catchment.solver.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Box;
import dev.catchment.solver.Points;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.level.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointTreeTest {
    private static PointTree tree(double[] coordinates, double[] masses) {
        return new PointTree(new Frame(Box.unit(2)), Points.wrap(2, coordinates, masses), Workers.of(2, () -> false));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9, 100, 1025, 5000})
    void everyNodeHasTheMassCentreAndBoxOfItsPoints(int size) {
        Random random = new Random(size);
        double[] coordinates =
                random.doubles(2L * size).map(x -> Math.floor(40 * x) / 40).toArray();
        double[] masses = random.ints(size, 1, 9).asDoubleStream().toArray();

        PointTree tree = tree(coordinates, masses);

        assertThat(IntStream.range(0, size).map(tree::place).sorted().toArray())
                .isEqualTo(IntStream.range(0, size).toArray());
        double perMass = tree.supply(0, 0) / Arrays.stream(masses).sum();
        for (int depth = 0; depth <= tree.finestDepth(); depth++) {
            for (int node = 0; node < tree.size(depth); node++) {
                int[] places = IntStream.range(tree.firstPoint(depth, node), tree.firstPoint(depth, node + 1))
                        .map(tree::place)
                        .toArray();
                double mass = Arrays.stream(places)
                        .mapToDouble(place -> masses[place])
                        .sum();
                double x = Arrays.stream(places)
                                .mapToDouble(place -> masses[place] * coordinates[2 * place])
                                .sum()
                        / mass;
                assertThat((double) tree.supply(depth, node)).isEqualTo(mass * perMass);
                assertThat(tree.centroid(depth, node, new double[2])[0]).isCloseTo(x, within(1e-12));
                if (depth <= tree.leafDepth()) {
                    assertThat(tree.box(depth, node, new Extent(2)).max[1])
                            .isEqualTo(Arrays.stream(places)
                                    .mapToDouble(place -> coordinates[2 * place + 1])
                                    .max()
                                    .orElseThrow());
                    assertThat(tree.nodeOf(depth, tree.firstPoint(depth, node + 1) - 1))
                            .isEqualTo(node);
                }
            }
        }
    }

    @Test
    void pointsOnALineEndInOrderAndThoseOfNoMassAreLeftOut() {
        double[] coordinates = IntStream.range(0, 128)
                .mapToDouble(i -> i % 2 == 0 ? i * 37 % 128 / 128.0 : 0.5)
                .toArray();
        double[] masses = IntStream.range(0, 64).mapToDouble(i -> i % 2).toArray();

        PointTree tree = tree(coordinates, masses);

        assertThat(tree.size()).isEqualTo(32);
        assertThat(IntStream.range(0, 16)
                        .mapToDouble(node -> tree.centroid(4, node, new double[2])[0])
                        .toArray())
                .isSorted();
    }
}

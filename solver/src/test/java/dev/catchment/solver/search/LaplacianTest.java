package dev.catchment.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Workers;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaplacianTest {
    private static final int SIZE = 60;

    /** Weights span six orders of magnitude, edges repeat or loop, and sparse graphs fall apart. */
    @ParameterizedTest
    @ValueSource(ints = {0, 30, 200, 1500})
    void agreesWithADenseSolve(int edges) {
        Random random = new Random(edges);
        Borders borders = new Borders(
                random.ints(2L * edges, 0, SIZE).toArray(),
                random.doubles(edges).map(x -> Math.pow(1e6, x)).toArray(),
                new double[0]);
        double[] ground = random.doubles(SIZE, 0.1, 1).toArray();
        double[] load = random.doubles(SIZE, -1, 1).toArray();
        RealMatrix matrix = MatrixUtils.createRealDiagonalMatrix(ground).add(MatrixUtils.createRealMatrix(SIZE, SIZE));
        for (int end = 0; end < 2 * edges; end++) {
            matrix.addToEntry(borders.pairs()[end], borders.pairs()[end], borders.weights()[end / 2]);
            matrix.addToEntry(borders.pairs()[end], borders.pairs()[end ^ 1], -borders.weights()[end / 2]);
        }

        double[] solution = new Laplacian(borders, ground, Workers.of(1, () -> false)).solve(load, ground, 1e-12);

        assertThat(solution)
                .containsExactly(
                        new LUDecomposition(matrix)
                                .getSolver()
                                .solve(new ArrayRealVector(load))
                                .toArray(),
                        within(1e-6));
    }

    /** Eliminating a vertex of a path joins at most two neighbours, so nothing is sampled. */
    @Test
    void theFactorOfAPathIsExact() {
        int[] pairs =
                IntStream.range(0, 2 * (SIZE - 1)).map(end -> (end + 1) / 2).toArray();
        Borders path = new Borders(
                pairs, DoubleStream.generate(() -> 2).limit(SIZE - 1).toArray(), new double[0]);
        double[] ground = new double[SIZE];
        double[] load = new double[SIZE];
        ground[0] = 4;
        load[SIZE - 1] = 1;
        double[] solution = new double[SIZE];

        new ApproximateCholesky(path, ground, Workers.of(1, () -> false)).solve(load, solution);

        assertThat(solution)
                .containsExactly(
                        IntStream.range(0, SIZE)
                                .mapToDouble(i -> 0.25 + 0.5 * i)
                                .toArray(),
                        within(1e-10));
    }
}

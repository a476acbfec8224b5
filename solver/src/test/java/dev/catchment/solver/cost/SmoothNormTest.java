package dev.catchment.solver.cost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.BruteForce;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothNormTest {
    /** The remainder must cover the true error at every corner, and must not be many times the worst such error. */
    @ParameterizedTest
    @CsvSource({"2, 2, 0.5", "2, 3, 1", "2, 3, 0.5", "2, 4, 2", "2, 3.5, 5", "2, 10, 1", "3, 3, 1", "4, 4, 3"})
    void theRemainderIsABoundAndNotFarFromSharp(int dimension, double p, double power) {
        Random random = new Random(5);
        SmoothNorm norm = new SmoothNorm(dimension, 1, p, power);
        TaylorModel taylor = new TaylorModel(dimension);
        Point origin = Point.of(new double[dimension]);
        double sharpest = 0;
        for (int trial = 0; trial < 5000; trial++) {
            double[] offsets = random.doubles(dimension, -1, 1).toArray();
            double[] half = random.doubles(dimension, 0.001, 0.05).toArray();
            boolean expanded = norm.expand(offsets, half, 1, taylor);
            for (int corner = 0; expanded && corner < 1 << dimension; corner++) {
                double[] point = new double[dimension];
                double plane = taylor.value;
                double bend = 0;
                for (int a = 0; a < dimension; a++) {
                    point[a] = offsets[a] + side(corner, a) * half[a];
                    plane += side(corner, a) * taylor.slope[a];
                    for (int b = 0; b < dimension; b++) {
                        bend += side(corner, a) * side(corner, b) * taylor.curve[a * dimension + b] / 2;
                    }
                }
                double truth = BruteForce.cost(GroundCost.norm(p, power), point, origin);
                assertThat(truth - plane).isBetween(-taylor.below, taylor.above);
                sharpest = Math.max(sharpest, Math.abs(truth - plane - bend) / taylor.remainder);
            }
        }
        assertThat(sharpest).isBetween(0.1, 1.0);
    }

    private static int side(int corner, int axis) {
        return 2 * (corner >> axis & 1) - 1;
    }
}

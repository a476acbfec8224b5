package dev.catchment.solver.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArcPolygonTest {
    private static final int SAMPLES = 300;

    private final Extent box = new Extent(2);
    private final List<double[]> rivals = new ArrayList<>();
    private final ArcPolygon piece = new ArcPolygon();

    static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    private double cut(double bonus) {
        piece.reset(box, 0, 0);
        boolean left = rivals.stream().allMatch(rival -> piece.clip(rival[0], rival[1], rival[2] - bonus, 0, 0));
        return left ? piece.measure() : 0;
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void agreesWithSampling(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        // One site in four is on a side's line.
        double left = seed % 4 == 0 ? 0 : -1.5 * random.nextDouble();
        double bottom = -1.5 * random.nextDouble();
        box.set(0, left, left + 1);
        box.set(1, bottom, bottom + 1);
        for (int i = random.nextInt(5); i >= 0; i--) {
            double x = 0.6 * random.nextGaussian();
            double y = 0.6 * random.nextGaussian();
            rivals.add(new double[] {x, y, Math.hypot(x, y) * Math.cos(Math.PI * random.nextDouble())});
        }
        double[] sums = new double[4];
        for (int i = 0; i < SAMPLES * SAMPLES; i++) {
            double x = left + (i % SAMPLES + 0.5) / SAMPLES;
            double y = bottom + (i / SAMPLES + 0.5) / SAMPLES;
            double r = Math.sqrt(x * x + y * y);
            if (rivals.stream()
                    .allMatch(v -> r < Math.sqrt((x - v[0]) * (x - v[0]) + (y - v[1]) * (y - v[1])) - v[2])) {
                double[] values = {1, r, x, y};
                Arrays.setAll(sums, k -> sums[k] + values[k] / SAMPLES / SAMPLES);
            }
        }

        double growth = (cut(1e-7) - cut(-1e-7)) / 2e-7;
        double area = cut(0);

        assertThat(area).isCloseTo(sums[0], within(3e-4));
        if (area > 0) {
            piece.integrate();
            assertThat(new double[] {area, piece.cost(), piece.moment(0), piece.moment(1)})
                    .containsExactly(sums, within(4e-4));
            assertThat(IntStream.range(0, piece.borderCount())
                            .mapToDouble(piece::conductance)
                            .sum())
                    .isCloseTo(growth, within(1e-4 * (1 + growth)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.05, 0.124, 0.126, 3})
    void theExcessIsTheSameOnBothSidesOfItsSwitch(double span) {
        double turn = 2 * Math.log1p(span + span * span / (1 + Math.sqrt(1 + span * span)));
        double excess = 0;
        double term = turn;
        for (int n = 3; n < 60; n += 2) {
            term *= turn * turn / (n * (n - 1));
            excess += term;
        }

        assertThat(Arc.excess(span)).isCloseTo(excess, withinPercentage(1e-10));
    }
}

package dev.catchment.solver.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SweepTest {
    private static Measure measure(Density density) {
        return Measure.of(density, new Frame(Box.unit(2)));
    }

    private static Raster noise(int width, int height, Box extent) {
        return Raster.wrap(
                new int[] {width, height},
                new Random(width).doubles((long) width * height).toArray(),
                extent);
    }

    static Stream<Density> densities() {
        Box part = new Box(Point.of(0.21, -0.3), Point.of(0.77, 0.6));
        return Stream.of(
                Density.UNIFORM,
                Density.of(noise(7, 13, null)),
                Density.of(noise(2100, 2001, null)),
                Density.of(noise(9, 4, part)),
                Density.of(new Density.Monomial(Point.of(0.5, 2))),
                Density.of(new Density.Exponential(Point.of(-40, 3))),
                Density.of(new Density.Gaussian(Point.of(0.3, 0.6), Point.of(1e-4, 0.2))),
                new Density(List.of(
                        new Density.Term(noise(5, 5, null), 2, part),
                        new Density.Term(new Density.Gaussian(Point.of(0.5, 0.5), Point.of(0.1, 0.1)), 9, null))));
    }

    @ParameterizedTest
    @MethodSource("densities")
    void twoCurvedTrianglesHoldTheMassOfTheirBox(Density density) {
        Measure measure = measure(density);
        Sweep sweep = measure.sweep();
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            Extent box = new Extent(2);
            box.set(0, random.nextDouble() - 0.4, 0.6 + random.nextDouble());
            box.set(1, random.nextDouble() - 0.5, 0.5 + random.nextDouble());
            Chain lower = new Chain();
            Chain upper = new Chain();
            double bend = 3 * random.nextGaussian();
            lower.lineTo(box.max[0], box.min[1]);
            lower.lineTo(box.max[0], box.max[1]);
            lower.curveTo(box.min[0], box.min[1], bend, -bend);
            upper.lineTo(box.min[0], box.min[1]);
            upper.curveTo(box.max[0], box.max[1], bend, -bend);
            upper.lineTo(box.min[0], box.max[1]);

            box.overlap(box, new Frame(Box.unit(2)).domain());
            assertThat(sweep.inside(lower) + sweep.inside(upper)).isCloseTo(measure.mass(box), within(1e-12));
        }
    }

    /** The density is 6 x y², and its integral over the region between y = x² and y = 1 is 3/4. */
    @Test
    void aParabolaBoundsTheMassOfItsClosedForm() {
        Sweep sweep = measure(Density.of(new Density.Monomial(Point.of(1, 2)))).sweep();
        Chain chain = new Chain();
        chain.lineTo(0, 0);
        chain.curveTo(1, 1, 0, 1);
        chain.lineTo(0, 1);

        assertThat(sweep.inside(chain)).isCloseTo(0.75, within(1e-14));
        sweep.along(chain, 0);
        assertThat(sweep.weighted(0, 0.25, 1)).isCloseTo(0.75, within(1e-14));
    }

    /** All the mass is in the lower right quarter, which the parabola y = x² crosses from x = ½ to √½. */
    @Test
    void aParabolaIsFollowedThroughPixels() {
        Sweep sweep = measure(Density.of(Raster.wrap(new int[] {2, 2}, new double[] {0, 1, 0, 0}, null)))
                .sweep();
        Chain chain = new Chain();
        chain.lineTo(0, 0);
        chain.curveTo(1, 1, 0, 1);
        chain.lineTo(0, 1);
        double leaves = Math.sqrt(0.5);

        assertThat(sweep.inside(chain))
                .isCloseTo(4 * ((leaves - 0.5) / 2 - (Math.pow(leaves, 3) - 0.125) / 3), within(1e-15));
    }
}

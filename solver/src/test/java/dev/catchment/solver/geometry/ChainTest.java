package dev.catchment.solver.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
    /** The region between the parabola y = x² and the line y = 1. */
    private static Chain bowl() {
        Chain bowl = new Chain();
        bowl.lineTo(-1, 1);
        bowl.curveTo(1, 1, 0, 4);
        return bowl;
    }

    @Test
    void aParabolicSegmentHasArchimedesArea() {
        assertThat(bowl().area()).isCloseTo(4.0 / 3, within(1e-15));
        assertThat(bowl().enclose(new Extent(2)).min).containsExactly(-1, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 0.25, 0.9, 1})
    void aLineThatCrossesOnePieceTwiceCutsOffASmallerSegment(double height) {
        Chain lower = new Chain();
        Chain upper = new Chain();

        bowl().split(1, height, lower, upper);

        assertThat(lower.area()).isCloseTo(4.0 / 3 * Math.pow(height, 1.5), within(1e-15));
        assertThat(lower.area() + upper.area()).isCloseTo(4.0 / 3, within(1e-15));
    }

    @Test
    void theHalvesOfAnyChainKeepToTheirSidesAndItsArea() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            Chain chain = new Chain();
            chain.lineTo(0, 0);
            for (int piece = 0; piece < 5; piece++) {
                chain.curveTo(random.nextInt(5), random.nextInt(5), random.nextInt(9) - 4, random.nextInt(9) - 4);
            }
            int axis = trial % 2;
            double line = random.nextInt(9) / 2.0;
            Chain lower = new Chain();
            Chain upper = new Chain();

            chain.split(axis, line, lower, upper);

            assertThat(lower.area() + upper.area()).isCloseTo(chain.area(), within(1e-12));
            assertThat(lower.enclose(new Extent(2)).max[axis]).isLessThan(line + 1e-12);
            assertThat(upper.enclose(new Extent(2)).min[axis]).isGreaterThan(line - 1e-12);
        }
    }
}

package dev.catchment.solver.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class AnglesTest {
    @Test
    void theyAgreeWithTheLibrary() {
        new Random(1).doubles(20_000, -7, 7).forEach(angle -> {
            double sin = StrictMath.sin(angle);
            double cos = StrictMath.cos(angle);

            assertThat(Angles.sin(angle)).isCloseTo(sin, within(1e-15));
            assertThat(Angles.cos(angle)).isCloseTo(cos, within(1e-15));
            assertThat(Angles.atan2(3 * sin, 3 * cos)).isCloseTo(StrictMath.atan2(sin, cos), within(1e-15));
        });
    }

    @Test
    void smallAnglesKeepAllTheirDigits() {
        assertThat(Angles.sin(1e-20)).isEqualTo(1e-20);
        assertThat(Angles.atan2(-1e-20, 1)).isEqualTo(-1e-20);
    }
}

package dev.catchment.solver;

import static dev.catchment.solver.Layouts.assertOverlap;
import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** Users' own costs and densities, against the built-in ones that they imitate. */
class PluginsTest {
    private static final class Squared implements GroundCost.Custom {
        @Override
        public double between(Point point, Point target) {
            return Math.pow(point.get(0) - target.get(0), 2) + Math.pow(point.get(1) - target.get(1), 2);
        }

        @Override
        public double slope(Box box, Point target) {
            return 2 * (Math.sqrt(between(box.min(), target)) + Math.hypot(box.width(0), box.width(1)));
        }

        @Override
        public double curvature(Box box, Point target) {
            return 2;
        }
    }

    private record Ramp(double sign) implements Density.Custom {
        @Override
        public double at(Point point) {
            return sign * point.get(0);
        }

        @Override
        public double mass(Box box) {
            return sign * (box.min().get(0) + box.max().get(0)) / 2 * box.width(0) * box.width(1);
        }

        @Override
        public double spread(Box box) {
            return box.width(0);
        }
    }

    @Test
    void aCostOfOnesOwnAgreesWithTheBuiltInOne() {
        Result result = solve(Layouts.five().cost(new Squared()).tolerance(1e-4));

        assertThat(result.converged()).isTrue();
        assertOverlap(result, solve(Layouts.five().cost(GroundCost.SQEUCLIDEAN).tolerance(1e-10)));
    }

    @Test
    void aDensityOfOnesOwnAgreesWithTheBuiltInOne() {
        Result result = solve(Layouts.five().density(Density.of(new Ramp(1))));

        assertThat(result.converged()).isTrue();
        assertOverlap(result, solve(Layouts.five().density(Density.of(new Density.Monomial(Point.of(1, 0))))));
    }

    @Test
    void aNegativeDensityIsRefused() {
        assertThatThrownBy(() -> solve(Layouts.five().density(Density.of(new Ramp(-1)))))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("-0.5");
    }
}

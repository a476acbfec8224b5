package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole cells on the globe know nothing of the haversine that checks them. */
class GlobeTest {
    @ParameterizedTest(name = "{0} targets, longitude {1} to {3}, latitude {2} to {4}")
    @CsvSource({
        "40, -20, -35, 50, 37",
        "40, 5, 60, 30, 89",
        "36, -180, -90, 180, 90",
        "40, 170, -20, 190, -19",
        "6, -180, -90, 180, 90"
    })
    void cellsAndCostAgreeWithSampling(int count, double west, double south, double east, double north) {
        Box domain = new Box(Point.of(west, south), Point.of(east, north));
        Problem problem = Layouts.scattered(count, domain)
                .domain(domain)
                .cost(GroundCost.GEODESIC)
                .tolerance(1e-4)
                .massTolerance(1e-3)
                .build();
        BruteForce samples = new BruteForce(problem, 250);

        Result result = Solver.create().solve(problem);

        assertThat(result.converged()).isTrue();
        assertThat(result.transportCost()).isCloseTo(samples.dualValue(result), withinPercentage(0.02));
        for (double mass : samples.cellMasses(result)) {
            assertThat(mass).isCloseTo(1.0 / count, withinPercentage(3));
        }
    }
}

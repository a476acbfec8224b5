package dev.catchment.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
    @Test
    void wideBoundsLeadTheSummary() {
        Result result = new Result(
                null,
                Box.unit(2),
                GroundCost.SQEUCLIDEAN,
                StopReason.TIME_LIMIT,
                5,
                new Bounds(4, 16, true),
                0,
                1,
                0,
                List.of(),
                List.of(),
                1,
                List.of());

        assertThat(Summary.of("p", result, List.of()).subList(1, 4))
                .containsExactly(
                        "  Transport cost  4 to 16 (gap 7.5e-01), proven",
                        "  Best estimate   5",
                        "  Distance        2 to 4 (Wasserstein, order 2)");
    }
}

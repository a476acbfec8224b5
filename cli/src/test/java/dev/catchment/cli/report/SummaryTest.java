package dev.catchment.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.Box;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.ResultBuilder;
import dev.catchment.solver.StopReason;
import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
    /** One cell, whose mass travels 2 on average, out of a total of 10. The split problem costs 1.6. */
    private static ResultBuilder plan(double served, Capacity capacity) {
        Point at = Point.of(0, 0);
        Cell cell = new Cell("a", at, served, served, 0.0, 2 * served, at, List.of(), null, capacity, null);
        return new Result(
                        null,
                        Box.unit(2),
                        GroundCost.EUCLIDEAN,
                        StopReason.TOLERANCE,
                        1.6,
                        new Bounds(1.6, 1.6, true),
                        0,
                        10,
                        0,
                        List.of(cell),
                        List.of(),
                        1,
                        List.of())
                .toBuilder()
                        .nearestCost(1.0)
                        .unserved(
                                capacity == null && served == 1
                                        ? null
                                        : new Result.Unserved(1 - served, 10 - 10 * served, null));
    }

    private static List<String> lines(ResultBuilder result) {
        return Summary.of("p", result.build(), List.of());
    }

    private static String wholeLine(Capacity capacity, Result.Whole whole) {
        return lines(plan(1, capacity).whole(whole)).get(1);
    }

    @Test
    void theWholePlanLeadsAndIsTheOneThatIsCompared() {
        List<String> lines = lines(plan(1, new Capacity(0, 10))
                .whole(new Result.Whole(2, 0, 1, 1.6, true))
                .rebalancing(new Result.Rebalancing(2.5, List.of(10.0), 3, 4, 0)));

        assertThat(lines.subList(1, 7))
                .containsExactly(
                        "  Whole plan      2, 25% above its lower bound of 1.6; it keeps the limits",
                        "  Transport cost  1.6 if units could be split",
                        "  Bounds          " + Summary.interval(new Bounds(1.6, 1.6, true)) + ", proven",
                        "  Present plan    2.5; the new plan costs 20% less",
                        "  Changes         3 units, with an amount of 4 (40%)",
                        "  Nearest target  1 if all went there; the balance costs 100% more");
        assertThat(lines).anyMatch(line -> line.matches(" +cell +share +amount +was .*"));
    }

    @Test
    void theWholePlanSaysHowItStandsToItsLimits() {
        Capacity limits = new Capacity(0, 8);
        assertThat(wholeLine(limits, new Result.Whole(2, 0, 1, 2.0, true)))
                .endsWith("2, the least possible; it keeps the limits");
        assertThat(wholeLine(limits, new Result.Whole(2, 0.25, 1, 1.6, false)))
                .endsWith("2; it BREAKS the limits, and its worst cell is 25% off");
        assertThat(wholeLine(null, new Result.Whole(2, 0.25, 1))).contains("25% off; give slack");
    }

    @Test
    void theCostOfTheServedLeadsAndIsSetBesideNoCostOfEveryone() {
        List<String> lines =
                lines(plan(0.8, null).cutoff(3.0).rebalancing(new Result.Rebalancing(2.5, List.of(10.0), 1, 2, 0)));

        assertThat(lines.subList(1, 3))
                .containsExactly(
                        "  Mean cost       2 for those who are served", "  Transport cost  1.6 over all demand");
        assertThat(String.join("\n", lines))
                .contains(
                        "Unserved        2 (20%)", "Cutoff          3", "2.5 over all demand, of which it serves 100%")
                .doesNotContain("Nearest", "new plan costs", "Limits", "binds");
    }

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

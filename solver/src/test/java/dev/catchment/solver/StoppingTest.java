package dev.catchment.solver;

import static dev.catchment.solver.Layouts.assertEncloses;
import static dev.catchment.solver.Layouts.assertOverlap;
import static dev.catchment.solver.Layouts.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoppingTest {
    private static Problem.Builder curved() {
        return Layouts.five().cost(GroundCost.norm(3, 1));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aTimeLimitStillGivesTrueBounds(Method method) {
        Result result = solve(curved().method(method).timeLimit(Duration.ofNanos(1)));

        assertThat(result.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(result.warnings())
                .anySatisfy(warning -> assertThat(warning.message()).contains("raise timeLimit"));
        assertOverlap(result, solve(curved()));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aBoxLimitIsNeverPassed(Method method) {
        Result result = solve(curved().method(method).massTolerance(1e-9).maxBoxes(3000));

        assertThat(result.stopReason()).isEqualTo(StopReason.BOX_LIMIT);
        assertThat(result.levels())
                .allSatisfy(level -> assertThat(level.boxes()).isLessThanOrEqualTo(3000));
        assertThat(result.warnings())
                .anySatisfy(warning -> assertThat(warning.message()).contains("raise maxBoxes"));
        assertOverlap(result, solve(curved()));
    }

    @Test
    void aToleranceBelowRoundingStalls() {
        Result result = solve(Layouts.nwse().tolerance(1e-14));

        assertThat(result.stopReason()).isEqualTo(StopReason.STALLED);
        assertEncloses(result, Layouts.NWSE_COST);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aResolutionStopsAtTheFirstLevelThatHasIt(Method method) {
        List<LevelSummary> levels =
                solve(curved().method(method).resolution(200)).levels();

        assertThat(levels.get(levels.size() - 1).resolution()).isEqualTo(256);
    }

    @Test
    void aTighterMassToleranceRefinesFurther() {
        Result loose = solve(curved().tolerance(1e-2).massTolerance(1e-2));
        Result tight = solve(curved().tolerance(1e-2).massTolerance(1e-6));

        assertThat(loose.massError()).isBetween(1e-6, 1e-2);
        assertThat(tight.massError()).isLessThanOrEqualTo(1e-6);
    }

    @Test
    void theListenerHearsEveryStageAndCanCancel() {
        List<Stage> heard = new ArrayList<>();
        AtomicBoolean stop = new AtomicBoolean();
        Solver solver = Solver.create().withCancellation(stop::get).withListener(progress -> {
            heard.add(progress.stage());
            stop.set(progress.stage() == Stage.SHIFTS);
        });

        assertThatThrownBy(() -> solver.solve(curved().build())).isInstanceOf(CancellationException.class);
        assertThat(heard).containsExactly(Stage.GRID, Stage.AUCTION, Stage.INTERIOR, Stage.SHIFTS);
    }
}

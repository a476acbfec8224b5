package dev.catchment.services.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.schemas.StepRecord;
import dev.catchment.solver.Stage;
import java.util.List;
import org.junit.jupiter.api.Test;

class LevelsTest {
    @Test
    void ofHundredsOfLevelsTheFirstAndTheLatestAreKept() {
        Levels levels = new Levels();
        for (int level = 1; level <= 900; level++) {
            for (String stage : List.of("grid", "auction", "interior", "shifts")) {
                levels.add(new StepRecord(stage, level, 8L, 1, 1, 1, 64L, 0.5, null), level);
            }
        }

        assertThat(levels.describe())
                .map(Status.LevelStatus::level)
                .hasSize(128)
                .contains(1, 32, 805, 900);
        assertThat(levels.current()).isEqualTo(900);
        assertThat(levels.awaited()).isEqualTo(Stage.GRID);
        assertThat(levels.judgedAt(900)).contains(900L);
    }
}

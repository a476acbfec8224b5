package dev.catchment.services.interior;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.stage.Bench;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.internal.BatchRecord;
import dev.catchment.schemas.internal.SurveyRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.stage.AuctionStage;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InteriorServiceTest {
    private final Level level = AuctionStage.price(Bench.model(), Bench.level(), Bench.workers());
    private Bench bench;

    @BeforeEach
    void start(@TempDir Path folder) {
        bench = new Bench(new InteriorService(), folder);
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void surveysABatchWithoutWaitingForItsLevel() {
        bench.send(
                WorkKind.BATCH,
                level.state(),
                7,
                1,
                LevelRecords.write(level.batches().get(1)));
        bench.work();

        List<WorkRecord> sent = bench.sentTo(Stage.SHIFTS);
        assertThat(sent).singleElement().returns(7L, WorkRecord::getAttempt).returns(1, WorkRecord::getIndex);
        assertThat(bench.cargo(sent, WorkKind.SURVEY, SurveyRecord.class))
                .containsExactly(LevelRecords.write(Bench.surveys(level).get(1)));
        assertThat(bench.published(Topic.PROGRESS, ProgressRecord.class))
                .map(event -> event.getStep().getStage())
                .containsExactly("interior");
        assertThat(bench.stored("inbox")).isEmpty();
    }

    @Test
    void aBatchThatThrowsFailsItsProblemAndTheStreamGoesOn() {
        BatchRecord broken = LevelRecords.write(level.batches().get(0));
        broken.setStarts(ByteBuffer.allocate(0));
        bench.pipe(new Message(Topic.INTERIOR, "stray", 0, new byte[] {1, 2, 3}, Map.of()));
        bench.send(WorkKind.BATCH, level.state(), 7, 0, broken);
        bench.send(
                WorkKind.BATCH,
                level.state(),
                7,
                1,
                LevelRecords.write(level.batches().get(1)));
        bench.work();

        List<WorkRecord> sent = bench.sentTo(Stage.SHIFTS);
        assertThat(sent).map(WorkRecord::getKind).containsExactly(WorkKind.FAIL, WorkKind.SURVEY);
        assertThat(bench.cargo(sent, WorkKind.FAIL, FailureRecord.class))
                .map(FailureRecord::getStage)
                .containsExactly("interior");
    }
}

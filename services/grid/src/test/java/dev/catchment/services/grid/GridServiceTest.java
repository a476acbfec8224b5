package dev.catchment.services.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.stage.Bench;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.RejectionRecord;
import dev.catchment.schemas.internal.BatchRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.stage.AuctionStage;
import dev.catchment.solver.stage.GridStage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridServiceTest {
    private static final String OTHER = "{\"targets\": [{\"position\": [0.5, 0.5]}]}";
    private Bench bench;

    @BeforeEach
    void start(@TempDir Path folder) {
        bench = new Bench(new GridService(), folder);
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void laysTheFirstGridOfAProblem() {
        submit("depots", Bench.PROBLEM);

        List<WorkRecord> sent = bench.sentTo(Stage.AUCTION);
        List<BatchRecord> batches = bench.cargo(sent, WorkKind.BATCH, BatchRecord.class);
        SolverState start = SolverState.start(batches.get(0).getTerms().getStartedAt());
        Level expected = GridStage.lay(Bench.model(), start, Bench.workers());
        assertThat(batches)
                .isEqualTo(expected.batches().stream().map(LevelRecords::write).toList());
        assertThat(sent).last().returns(WorkKind.LEDGER, WorkRecord::getKind);
        assertThat(events()).containsExactly(ProgressKind.STARTED, ProgressKind.STEP);
        assertThat(bench.stored(Register.INBOX)).isEmpty();
    }

    @Test
    void levelsOfEitherEarlierReleaseStartTheirProblemAgainOnce() {
        for (int format = 0; format < Tickets.FORMAT; format++) {
            WorkRecord old = Tickets.work(Bench.TICKET, WorkKind.BATCH);
            old.setFormat(format);
            old.setIndex(format);
            bench.send(old);
        }
        bench.work();

        assertThat(bench.sentTo(Stage.GRID))
                .map(WorkRecord::getKind)
                .containsExactly(WorkKind.RESTART, WorkKind.RESTART);
        assertThat(bench.sentTo(Stage.AUCTION))
                .allMatch(work -> work.getFormat() == Tickets.FORMAT)
                .filteredOn(work -> work.getKind() == WorkKind.LEDGER)
                .hasSize(1);
    }

    @Test
    void splitsBoundaryBoxes() {
        Level boundary = ((Verdict.Refine)
                        Bench.judge(AuctionStage.price(Bench.model(), Bench.level(), Bench.workers())))
                .level();
        Batch batch = boundary.batches().get(0);
        bench.send(WorkKind.BATCH, boundary.state(), 1, 0, LevelRecords.write(batch));
        bench.work();

        assertThat(bench.cargo(bench.sentTo(Stage.AUCTION), WorkKind.BATCH, BatchRecord.class))
                .containsExactly(LevelRecords.write(GridStage.refine(Bench.model(), batch, Bench.workers())));
    }

    @Test
    void dropsARepeatQuietlyAndRejectsOtherContent() {
        submit("depots", Bench.PROBLEM);
        submit("depots", Bench.PROBLEM + "\n");
        assertThat(reasons()).isEmpty();
        submit("depots", OTHER);

        assertThat(reasons()).singleElement().asString().contains("already has this id");
        assertThat(events())
                .containsExactly(ProgressKind.STARTED, ProgressKind.STEP, ProgressKind.DROPPED, ProgressKind.DROPPED);
    }

    @Test
    void anIdIsFreeOnceItIsForgottenOrExpired() {
        submit("depots", Bench.PROBLEM);
        bench.send(Tickets.work(bench.sentTo(Stage.AUCTION).get(0).getTicket(), WorkKind.FORGET));
        submit("depots", OTHER);
        bench.pass(Duration.ofDays(8));
        assertThat(bench.stored(Register.NAME)).isEmpty();
        submit("depots", Bench.PROBLEM);

        assertThat(events()).filteredOn(ProgressKind.STARTED::equals).hasSize(3);
    }

    @Test
    void anInvalidProblemFailsAndLeavesItsIdFree() {
        submit("depots", "{\"targets\": []}");
        assertThat(bench.cargo(bench.sentTo(Stage.SHIFTS), WorkKind.FAIL, FailureRecord.class))
                .map(FailureRecord::getField)
                .containsExactly("targets");
        assertThat(reasons()).hasSize(1);

        submit("depots", Bench.PROBLEM);
        assertThat(events()).contains(ProgressKind.STARTED);
    }

    @Test
    void rejectsSlicesThatAreOutOfOrderOrNeverFinishedOnce() {
        bench.submit("skips", "{", Map.of("part", "1", "parts", "4"));
        bench.submit("skips", " ", Map.of("part", "3", "parts", "4"));
        bench.submit("skips", "}", Map.of("part", "4", "parts", "4"));
        assertThat(reasons()).singleElement().asString().contains("slice 3 of 4 came where 2 of 4 was due");

        bench.submit("stops", "{", Map.of("part", "1", "parts", "2"));
        bench.pass(Duration.ofHours(2));
        assertThat(reasons()).singleElement().asString().contains("only 1 of its 2 slices");
        assertThat(bench.stored(Arrivals.NAME)).isEmpty();
    }

    @Test
    void rejectsAKeyThatIsNoIdAndHeadersThatAreNoNumbers() {
        submit("two\nlines", Bench.PROBLEM);
        bench.submit("depots", Bench.PROBLEM, Map.of("part", "one"));
        bench.work();

        assertThat(reasons())
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("cannot be an id"),
                        reason -> assertThat(reason).contains("part one"));
        assertThat(events()).isEmpty();
    }

    private void submit(String id, String problem) {
        bench.submit(id, problem, Map.of());
        bench.work();
    }

    private List<ProgressKind> events() {
        return bench.published(Topic.PROGRESS, ProgressRecord.class).stream()
                .map(ProgressRecord::getKind)
                .toList();
    }

    private List<String> reasons() {
        return bench.published(Topic.REJECTED, RejectionRecord.class).stream()
                .map(RejectionRecord::getReason)
                .toList();
    }
}

package dev.catchment.services.auction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.stage.Bench;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.internal.BatchRecord;
import dev.catchment.schemas.internal.LedgerRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.stage.AuctionStage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuctionServiceTest {
    private final Level level = Bench.level();
    private final int batches = level.batches().size();
    private Bench bench;

    @BeforeEach
    void start(@TempDir Path folder) {
        bench = new Bench(new AuctionService(), folder);
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void pricesALevelThatArrivesInAnyOrder() {
        IntStream.range(0, batches).forEach(index -> sendBatch(1, batches - 1 - index));
        sendLedger(1);
        bench.work();

        Level expected = AuctionStage.price(Bench.model(), level, Bench.workers());
        assertThat(bench.cargo(bench.sentTo(Stage.INTERIOR), WorkKind.BATCH, BatchRecord.class))
                .isEqualTo(expected.batches().stream().map(LevelRecords::write).toList());
        assertThat(bench.cargo(bench.sentTo(Stage.SHIFTS), WorkKind.LEDGER, LedgerRecord.class))
                .map(ledger -> untimed(LevelRecords.read(ledger)))
                .containsExactly(untimed(expected.state()));
        assertThat(bench.stored("inbox")).isEmpty();
    }

    private static LedgerRecord untimed(SolverState state) {
        return LevelRecords.write(
                state.withPrices(state.prices(), state.search().withPhases(List.of())));
    }

    @Test
    void aRepeatedBatchDoesNotStandInForAMissingOne() {
        sendLedger(1);
        IntStream.range(0, batches).forEach(index -> sendBatch(1, 0));
        bench.work();

        assertThat(bench.sentTo(Stage.INTERIOR)).isEmpty();
        assertThat(bench.stored("inbox")).hasSize(2);
    }

    @Test
    void anAttemptThatWasCutShortIsNeitherMixedInNorKept() {
        sendBatch(1, 0);
        sendLedger(2);
        IntStream.range(1, batches).forEach(index -> sendBatch(2, index));
        bench.work();
        assertThat(bench.sentTo(Stage.SHIFTS)).isEmpty();

        sendBatch(2, 0);
        bench.work();

        assertThat(bench.sentTo(Stage.SHIFTS)).map(WorkRecord::getKind).containsExactly(WorkKind.LEDGER);
        assertThat(bench.stored("inbox")).isEmpty();
    }

    @Test
    void aStoppedProblemLeavesOnlyAMarkThatExpires() {
        WorkRecord stop = Tickets.work(Bench.TICKET, WorkKind.STOP);
        sendLedger(1);
        sendBatch(1, 0);
        bench.send(stop);
        IntStream.range(1, batches).forEach(index -> sendBatch(1, index));
        bench.work();

        assertThat(bench.sentTo(Stage.INTERIOR)).isEmpty();
        assertThat(bench.stored("inbox")).containsExactly(stop);
        bench.pass(Duration.ofDays(8));
        assertThat(bench.stored("inbox")).isEmpty();
    }

    @Test
    void aProblemWhoseWorkExpiresFailsWithThatReason() {
        sendLedger(1);
        bench.pass(Duration.ofDays(8));

        assertThat(bench.cargo(bench.sentTo(Stage.SHIFTS), WorkKind.FAIL, FailureRecord.class))
                .singleElement()
                .asString()
                .contains("its work expired");
        assertThat(bench.stored("inbox")).isEmpty();
    }

    @Test
    void workOfALaterReleaseFailsItsProblem() {
        WorkRecord work = Tickets.work(Bench.TICKET, WorkKind.LEDGER);
        work.setFormat(Tickets.FORMAT + 1);
        bench.send(work);
        bench.work();

        assertThat(bench.cargo(bench.sentTo(Stage.SHIFTS), WorkKind.FAIL, FailureRecord.class))
                .singleElement()
                .asString()
                .contains("a later release");
    }

    private void sendLedger(long attempt) {
        bench.send(WorkKind.LEDGER, level.state(), attempt, 0, LevelRecords.write(level.state()));
    }

    private void sendBatch(long attempt, int index) {
        bench.send(
                WorkKind.BATCH,
                level.state(),
                attempt,
                index,
                LevelRecords.write(level.batches().get(index)));
    }
}

package dev.catchment.services.shifts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.stage.Bench;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.PartitionRecord;
import dev.catchment.schemas.ResultRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.BatchRecord;
import dev.catchment.schemas.internal.SketchRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Solver;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.stage.AuctionStage;
import dev.catchment.solver.stage.GridStage;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShiftsServiceTest {
    private static final FailureRecord CANCELLED = new FailureRecord(true, "cancelled on request", null, null);

    private final Level level = AuctionStage.price(Bench.model(), Bench.level(), Bench.workers());
    private Bench bench;

    @BeforeEach
    void start(@TempDir Path folder) {
        bench = new Bench(new ShiftsService(), folder);
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void sendsTheBoundaryBackToBeSplit() {
        Level expected = ((Verdict.Refine) Bench.judge(level)).level();
        send(level);

        assertThat(bench.cargo(bench.sentTo(Stage.GRID), WorkKind.BATCH, BatchRecord.class))
                .isEqualTo(expected.batches().stream().map(LevelRecords::write).toList());
        assertThat(bench.sentTo(Stage.AUCTION)).map(WorkRecord::getKind).containsExactly(WorkKind.LEDGER);
        assertThat(bench.published(Topic.SKETCHES, SketchRecord.class))
                .map(SketchRecord::getLevel)
                .containsExactly(level.state().level());
        assertThat(bench.published(Topic.RESULTS, ResultRecord.class)).isEmpty();
    }

    @Test
    void publishesOneResultAndItsPartitionAndIgnoresALateCancellation() {
        send(lastLevel());
        Message.failure(Bench.TICKET, CANCELLED).forEach(bench::pipe);

        double cost = Solver.create().solve(Bench.model().problem()).transportCost();
        assertThat(bench.published(Topic.RESULTS, ResultRecord.class))
                .map(result -> result.getSolution().getTransportCost())
                .containsExactly(cost);
        assertThat(bench.published(Topic.PARTITIONS, PartitionRecord.class))
                .map(partition -> partition.getPolygons().size())
                .containsExactly(3);
        assertThat(bench.stored(Stopping.INBOX)).isEmpty();
    }

    @Test
    void aCancellationIsTheOnlyResultAndStopsEveryStage() {
        Message.failure(Bench.TICKET, CANCELLED).forEach(bench::pipe);
        Message.failure(Bench.TICKET, CANCELLED).forEach(bench::pipe);
        send(lastLevel());

        assertThat(bench.published(Topic.RESULTS, ResultRecord.class))
                .containsExactly(new ResultRecord("depots", null, CANCELLED));
        assertThat(Stage.values())
                .allSatisfy(stage ->
                        assertThat(bench.sentTo(stage)).map(WorkRecord::getKind).containsExactly(WorkKind.STOP));
    }

    @Test
    void aLaterProblemAtTheSamePlaceHasAnEndingOfItsOwn() {
        TicketRecord later = TicketRecord.newBuilder(Bench.TICKET)
                .setSubmittedAt(Bench.TICKET.getSubmittedAt() + 1)
                .build();
        Message.failure(Bench.TICKET, CANCELLED).forEach(bench::pipe);
        Message.failure(later, CANCELLED).forEach(bench::pipe);

        assertThat(bench.published(Topic.RESULTS, ResultRecord.class)).hasSize(2);
    }

    private Level lastLevel() {
        Level last = level;
        while (Bench.judge(last) instanceof Verdict.Refine refine) {
            List<Batch> split = Bench.workers()
                    .drain(refine.level().batches(), batch -> GridStage.refine(Bench.model(), batch, Bench.workers()));
            last = AuctionStage.price(Bench.model(), new Level(refine.level().state(), split), Bench.workers());
        }
        return last;
    }

    private void send(Level priced) {
        List<Survey> surveys = Bench.surveys(priced);
        for (int index = 0; index < surveys.size(); index++) {
            bench.send(WorkKind.SURVEY, priced.state(), 1, index, LevelRecords.write(surveys.get(index)));
        }
        bench.send(WorkKind.LEDGER, priced.state(), 1, 0, LevelRecords.write(priced.state()));
        bench.work();
    }
}

package dev.catchment.runtime.stage;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Output;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.runtime.wire.ResultRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.StepRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a job has to say, already encoded.
 *
 * <p>A large level leaves in several transactions, so that none times out. Its batches all carry one random attempt
 * number, and only the last transaction holds the ledger. After a crash half-way, the next stage therefore sees a
 * level that never completes, and then a whole one.
 */
public final class Outbox {
    private final Stage stage;
    private final WorkRecord cause;
    private final long started = System.nanoTime();
    private final Deque<Message> early = new ArrayDeque<>();
    private final List<Output> last = new ArrayList<>();
    private @Nullable StepRecord step;

    Outbox(Stage stage, WorkRecord cause) {
        this.stage = stage;
        this.cause = cause;
    }

    /** Sends a whole level on, and empties its list of batches. */
    public void level(Level level, Stage batchesTo, Stage ledgerTo) {
        long attempt = ThreadLocalRandom.current().nextLong();
        SolverState ledger = level.state();
        List<Batch> batches = level.batches();
        while (!batches.isEmpty()) {
            Batch batch = batches.remove(batches.size() - 1);
            WorkRecord label = label(WorkKind.BATCH, ledger.level(), attempt, batch.index(), ledger.batches());
            early.addAll(Message.work(batchesTo, label, LevelRecords.write(batch)));
        }
        WorkRecord label = label(WorkKind.LEDGER, ledger.level(), attempt, 0, ledger.batches());
        last.addAll(Message.work(ledgerTo, label, LevelRecords.write(ledger)));
    }

    /** Sends on what became of the job's one batch, in that batch's place. */
    public void inPlace(Stage to, WorkKind kind, SpecificRecordBase cargo) {
        last.addAll(Message.work(
                to, label(kind, cause.getLevel(), cause.getAttempt(), cause.getIndex(), cause.getCount()), cargo));
    }

    /** Publishes in the job's last transaction, and so exactly once. */
    public void add(Output output) {
        last.add(output);
    }

    /**
     * Reports what the job did, ahead of its last output.
     *
     * @param done the batches that it dealt with, of the level's {@code batches}
     * @param sent the batches that it passes on
     */
    public void report(LevelParameters terms, int done, int batches, int sent, long boxes, @Nullable Bounds bounds) {
        step = new StepRecord(
                Service.of(stage).code(),
                terms.level(),
                terms.resolution(),
                done,
                batches,
                sent,
                boxes,
                (System.nanoTime() - started) / 1e9,
                bounds == null ? null : ResultRecords.write(bounds));
        ProgressRecord event = Tickets.event(cause.getTicket(), ProgressKind.STEP);
        event.setStep(step);
        last.add(0, Message.of(event));
    }

    /** Reports a job that took one batch and passes one on. */
    public void reportBatch(Batch batch, long boxes) {
        report(batch.parameters(), 1, batch.count(), 1, boxes, null);
    }

    Deque<Message> early() {
        return early;
    }

    List<Output> last() {
        return last;
    }

    @Nullable
    StepRecord step() {
        return step;
    }

    private WorkRecord label(WorkKind kind, int level, long attempt, int index, int count) {
        return new WorkRecord(
                cause.getTicket(),
                kind,
                cause.getMaxBoxes(),
                level,
                attempt,
                index,
                count,
                1,
                1,
                ByteBuffer.allocate(0));
    }
}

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
import dev.catchment.schemas.internal.JobNoteRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a job has to say, already encoded.
 *
 * <p>A large output leaves in several transactions, so that none times out. After a crash half-way the job runs again.
 * If it then says the same, only the rest is published. What differs from run to run, as a level does, carries a random
 * attempt number instead, so the next stage sees one value that never completes and then a whole one.
 */
public final class Outbox {
    private final Stage stage;
    private final WorkRecord cause;
    private final long started = System.nanoTime();
    private final Deque<Message> paced = new ArrayDeque<>();
    private final List<Output> last = new ArrayList<>();
    private final CRC32C checksum = new CRC32C();
    private long bytes;
    private int published;
    private @Nullable StepRecord step;

    Outbox(Stage stage, WorkRecord cause) {
        this.stage = stage;
        this.cause = cause;
    }

    /** Sends a whole level on, and empties its list of batches. */
    public void level(Level level, Stage batchesTo, Stage stateTo) {
        long attempt = ThreadLocalRandom.current().nextLong();
        SolverState state = level.state();
        List<Batch> batches = level.batches();
        while (!batches.isEmpty()) {
            Batch batch = batches.remove(batches.size() - 1);
            WorkRecord label = label(WorkKind.BATCH, state.level(), attempt, batch.index(), state.batches());
            send(Message.work(batchesTo, label, LevelRecords.write(batch)));
        }
        WorkRecord label = label(WorkKind.LEDGER, state.level(), attempt, 0, state.batches());
        send(Message.work(stateTo, label, LevelRecords.write(state)));
    }

    /** Sends on what became of the job's one batch, in that batch's place. */
    public void inPlace(Stage to, WorkKind kind, SpecificRecordBase cargo) {
        send(Message.work(
                to, label(kind, cause.getLevel(), cause.getAttempt(), cause.getIndex(), cause.getCount()), cargo));
    }

    /** The messages that carry a value which would be another if the job ran again. */
    public List<Message> attempt(Stage to, WorkKind kind, SpecificRecordBase cargo) {
        return Message.work(
                to, label(kind, cause.getLevel(), ThreadLocalRandom.current().nextLong(), 0, 0), cargo);
    }

    /** Publishes in order, in as many transactions as it takes. The last message goes in the job's last transaction. */
    public void send(List<Message> messages) {
        for (Message message : messages) {
            paced.add(message);
            checksum.update(message.value());
            bytes += message.value().length;
        }
    }

    /** Publishes something small in the job's last transaction, and so exactly once. */
    public void add(Output output) {
        last.add(output);
    }

    /**
     * Reports what the job did, ahead of its last output.
     *
     * @param done the batches that it dealt with, of the level's {@code batches}
     * @param sent the batches that it passes on
     */
    public void report(
            LevelParameters parameters, int done, int batches, int sent, long boxes, @Nullable Bounds bounds) {
        step = new StepRecord(
                Service.of(stage).code(),
                parameters.level(),
                parameters.resolution(),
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

    /** Passes over what an earlier run has published, if that run had the same to say. */
    void resume(JobNoteRecord note) {
        while (note.getChecksum() == checksum() && published < note.getPublished() && hasNext()) {
            next();
        }
    }

    boolean hasNext() {
        return !paced.isEmpty();
    }

    Message next() {
        published++;
        return paced.remove();
    }

    int published() {
        return published;
    }

    long checksum() {
        return checksum.getValue();
    }

    long bytes() {
        return bytes;
    }

    List<Output> last() {
        return last;
    }

    @Nullable
    StepRecord step() {
        return step;
    }

    private WorkRecord label(WorkKind kind, int level, long attempt, int index, int count) {
        WorkRecord label = Tickets.next(cause, kind);
        // A job that runs again must say the same, down to the time.
        label.setSentAt(attempt == cause.getAttempt() ? cause.getSentAt() : label.getSentAt());
        label.setLevel(level);
        label.setAttempt(attempt);
        label.setIndex(index);
        label.setCount(count);
        return label;
    }
}

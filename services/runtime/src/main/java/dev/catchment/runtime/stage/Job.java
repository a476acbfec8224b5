package dev.catchment.runtime.stage;

import static java.util.Objects.requireNonNull;

import dev.catchment.formats.in.Submission;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.runtime.wire.Slices;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.BatchRecord;
import dev.catchment.schemas.internal.LedgerRecord;
import dev.catchment.schemas.internal.SurveyRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** One whole piece of work, as the stage's logic sees it. Values are read from the store only when asked for. */
public final class Job {
    private final Bundle bundle;
    private final ReadOnlyKeyValueStore<String, WorkRecord> store;
    private final StageContext stageContext;
    private final BooleanSupplier cancelled;

    Job(
            Bundle bundle,
            ReadOnlyKeyValueStore<String, WorkRecord> store,
            StageContext stageContext,
            BooleanSupplier cancelled) {
        this.bundle = bundle;
        this.store = store;
        this.stageContext = stageContext;
        this.cancelled = cancelled;
    }

    public TicketRecord ticket() {
        return bundle.label().getTicket();
    }

    /** The kind of the work; for a gathered level, that of any of its messages. */
    public WorkKind kind() {
        return bundle.label().getKind();
    }

    /** The work's first message, without its cargo. */
    public WorkRecord label() {
        return bundle.label();
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    public Submission submission() {
        return stageContext.problems().submission(ticket(), cancelled);
    }

    public Model model() {
        return stageContext.problems().model(bundle.label(), cancelled);
    }

    /** One of many batches gets one thread, since its fellows keep the others busy. */
    public Workers workers() {
        int threads = stageContext.settings().threads();
        boolean oneOfMany = !bundle.isGathered()
                && kind() == WorkKind.BATCH
                && bundle.label().getCount() >= threads;
        return Workers.of(oneOfMany ? 1 : threads, cancelled);
    }

    /** The value of work that is not gathered. */
    public <T extends SpecificRecordBase> T cargo(Class<T> type) {
        return read(type, Bundle.placeOf(bundle.label()));
    }

    public SolverState state() {
        return LevelRecords.read(read(LedgerRecord.class, Bundle.LEDGER));
    }

    public Batch batch() {
        return LevelRecords.read(cargo(BatchRecord.class));
    }

    /** A gathered level's batches, in order, in a list that may be emptied. */
    public List<Batch> batches() {
        return workers().map(bundle.label().getCount(), index -> LevelRecords.read(read(BatchRecord.class, index)));
    }

    /** A gathered level's surveys, in order, in a list that may be emptied. */
    public List<Survey> surveys() {
        return workers().map(bundle.label().getCount(), index -> LevelRecords.read(read(SurveyRecord.class, index)));
    }

    /** Reads from outside the stream thread, as Kafka Streams' interactive queries do. */
    private <T extends SpecificRecordBase> T read(Class<T> type, int place) {
        List<ByteBuffer> slices = new ArrayList<>();
        for (String key : bundle.keysAt(place)) {
            slices.add(requireNonNull(store.get(key), "the stored work is gone").getCargo());
        }
        return stageContext.wire().decode(type, Slices.join(slices));
    }
}

package dev.catchment.runtime.stage;

import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.internal.JobNoteRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueStore;

/** What an inbox remembers about its unfinished jobs, beside their work in its store. */
final class JobNotes {
    private final KeyValueStore<String, WorkRecord> store;
    private final Wire wire;
    private final long process;

    JobNotes(KeyValueStore<String, WorkRecord> store, Wire wire, long process) {
        this.store = store;
        this.wire = wire;
        this.process = process;
    }

    JobNoteRecord of(Bundle job) {
        WorkRecord stored = store.get(key(job));
        return stored == null
                ? new JobNoteRecord(0, 0L, 0, 0L)
                : wire.decode(JobNoteRecord.class, Slices.join(List.of(stored.getCargo())));
    }

    /** Whether this process has been counted. It may run a job many times, as when the cluster is away, and counts once. */
    boolean isCounted(JobNoteRecord note) {
        return note.getProcess() == process;
    }

    void countStart(Bundle job) {
        JobNoteRecord note = of(job);
        put(job, new JobNoteRecord(note.getStarts() + 1, process, note.getPublished(), note.getChecksum()));
    }

    /** The process is stopping of its own accord, which says nothing against the job. */
    void withdrawStart(Bundle job) {
        JobNoteRecord note = of(job);
        if (isCounted(note)) {
            put(job, new JobNoteRecord(note.getStarts() - 1, 0L, note.getPublished(), note.getChecksum()));
        }
    }

    /** A job that has an output has run to its end, so its starts no longer count. */
    void published(Bundle job, Outbox outbox) {
        put(job, new JobNoteRecord(0, 0L, outbox.published(), outbox.checksum()));
    }

    void remove(Bundle job) {
        if (store.get(key(job)) != null) {
            store.put(key(job), null);
        }
    }

    private void put(Bundle job, JobNoteRecord note) {
        WorkRecord label = Tickets.work(job.label().getTicket(), WorkKind.NOTE);
        store.put(key(job), Tickets.slice(label, 1, 1, ByteBuffer.wrap(Wire.encode(note))));
    }

    private static String key(Bundle job) {
        return job.name() + "/note";
    }
}

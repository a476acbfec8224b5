package dev.catchment.services.shifts;

import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.util.List;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Ends a failed or cancelled problem at once, without waiting for a turn behind the jobs that it is to stop. */
final class Stopping extends ContextualProcessor<String, WorkRecord, String, Object> {
    static final String NAME = "stopping";
    static final String INBOX = "inbox";

    private final Wire wire;
    private final Announcements announcements;

    Stopping(Wire wire, Announcements announcements) {
        this.announcements = announcements;
        this.wire = wire;
    }

    @Override
    public void process(Record<String, WorkRecord> record) {
        WorkRecord work = record.value();
        if (work.getKind() == WorkKind.FAIL) {
            FailureRecord failure = wire.decode(FailureRecord.class, Slices.join(List.of(work.getCargo())));
            Ending ending = new Ending(
                    work, "Ended: " + failure.getMessage(), announcements.failure(work.getTicket(), failure));
            context().forward(record.withValue(ending), Endings.NAME);
        } else {
            context().forward(record, INBOX);
        }
    }
}

package dev.catchment.runtime.stage;

import dev.catchment.runtime.kafka.Message;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.internal.WorkKind;

/** The computing that follows an inbox. It runs on a thread of its own, and may run again after a crash. */
public interface StageLogic {
    void run(Job job, Outbox outbox);

    /** Gives the answer for a job that has thrown, or has been tried too often. It must do next to no work. */
    default void fail(Job job, FailureRecord failure, Outbox outbox) {
        Message.failure(job.ticket(), failure).forEach(outbox::add);
    }

    /** Whether this kind of work waits for the rest of its level. */
    default boolean gathers(WorkKind kind) {
        return false;
    }

    /** Whether the work for one id must be done one piece at a time, in order of arrival. */
    default boolean isOrdered() {
        return false;
    }
}

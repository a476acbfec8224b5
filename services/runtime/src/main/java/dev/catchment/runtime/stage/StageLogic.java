package dev.catchment.runtime.stage;

import dev.catchment.schemas.internal.WorkKind;

/** The computing that follows an inbox. It runs on a thread of its own, and may run again after a crash. */
public interface StageLogic {
    void run(Job job, Outbox outbox);

    /** Whether this kind of work waits for the rest of its level. */
    default boolean gathers(WorkKind kind) {
        return false;
    }

    /** Whether the work for one id must be done one piece at a time, in order of arrival. */
    default boolean isOrdered() {
        return false;
    }
}

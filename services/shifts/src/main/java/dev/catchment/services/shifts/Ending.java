package dev.catchment.services.shifts;

import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Output;
import dev.catchment.schemas.internal.WorkRecord;
import java.util.List;

/**
 * One way for a problem to end. It is published only if it is the first.
 *
 * @param cause the work that brought it about
 * @param outcome how it ended, for the log
 * @param messages the announcement, or what completes the work of making a large one
 */
record Ending(WorkRecord cause, String outcome, List<Message> messages) implements Output {}

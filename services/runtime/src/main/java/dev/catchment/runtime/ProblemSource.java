package dev.catchment.runtime;

import dev.catchment.schemas.TicketRecord;
import java.util.function.BooleanSupplier;

/** Where a submission's bytes are found. */
public interface ProblemSource {
    /**
     * The whole value that a ticket points at.
     *
     * @throws CancellationException once the wait is abandoned
     */
    byte[] fetch(TicketRecord ticket, BooleanSupplier abandoned);
}

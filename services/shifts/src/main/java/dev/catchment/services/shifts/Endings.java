package dev.catchment.services.shifts;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.kafka.Output;
import dev.catchment.runtime.stage.Expiry;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkRecord;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets only a problem's first ending through: a finish, a cancellation and several failures may all race. */
final class Endings extends ContextualProcessor<String, Output, String, Output> {
    static final String NAME = "endings";

    private static final Logger LOG = LoggerFactory.getLogger(Endings.class);

    private final Duration retention;

    Endings(Duration retention) {
        this.retention = retention;
    }

    @Override
    public void init(ProcessorContext<String, Output> context) {
        super.init(context);
        Expiry.schedule(context, store(), retention, endedAt -> endedAt, endedAt -> {});
    }

    @Override
    public void process(Record<String, Output> record) {
        if (record.value() instanceof Ending ending) {
            if (!isFirst(ending.cause())) {
                return;
            }
            Logs.about(ending.cause().getTicket().getId(), () -> LOG.info("{}", ending.outcome()));
            context().commit();
        }
        context().forward(record);
    }

    /** Release 0.1.0 knew a submission by its place alone, so its endings stand for whatever had come there by then. */
    private boolean isFirst(WorkRecord cause) {
        TicketRecord ticket = cause.getTicket();
        Long placeEndedAt = store().get(Tickets.name(ticket));
        if ((placeEndedAt != null && ticket.getSubmittedAt() <= placeEndedAt)
                || store().get(Tickets.key(ticket)) != null) {
            return false;
        }
        store().put(
                        cause.getFormat() == 0 ? Tickets.name(ticket) : Tickets.key(ticket),
                        context().currentSystemTimeMs());
        return true;
    }

    private KeyValueStore<String, Long> store() {
        return context().getStateStore(NAME);
    }
}

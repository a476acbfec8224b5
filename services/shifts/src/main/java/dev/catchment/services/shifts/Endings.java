package dev.catchment.services.shifts;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.kafka.Output;
import dev.catchment.runtime.stage.Expiry;
import dev.catchment.runtime.wire.Tickets;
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
            if (store().putIfAbsent(Tickets.name(ending.ticket()), context().currentSystemTimeMs()) != null) {
                return;
            }
            Logs.about(ending.ticket().getId(), () -> LOG.info("{}", ending.outcome()));
            context().commit();
        }
        context().forward(record);
    }

    private KeyValueStore<String, Long> store() {
        return context().getStateStore(NAME);
    }
}

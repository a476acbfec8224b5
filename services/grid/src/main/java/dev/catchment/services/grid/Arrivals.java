package dev.catchment.services.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.stage.Expiry;
import dev.catchment.runtime.stage.StageContext;
import dev.catchment.runtime.wire.ProblemRecords;
import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.UnreadableException;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.ArrivalRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Turns the messages on the problems topic into tickets. It only counts slices: their bytes stay on the topic. */
final class Arrivals extends ContextualProcessor<String, byte[], String, Object> {
    static final String NAME = "arrivals";
    static final String READER = "unread";
    static final String DISPATCH = "intake";

    /** A producer that has not finished a value in this time never will. */
    private static final Duration PATIENCE = Duration.ofHours(1);

    private final StageContext stageContext;

    Arrivals(StageContext stageContext) {
        this.stageContext = stageContext;
    }

    @Override
    public void init(ProcessorContext<String, Object> context) {
        super.init(context);
        Expiry.schedule(
                context,
                store(),
                PATIENCE,
                arrival -> Math.max(arrival.getSeenAt(), arrival.getTicket().getSubmittedAt()),
                this::abandon);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        String key = requireNonNullElse(record.key(), "");
        String identity =
                ProblemRecords.digest((Slices.text(record.headers(), Slices.WHOLE, "") + "\n" + key).getBytes(UTF_8));
        ArrivalRecord earlier = store().get(identity);
        TicketRecord here = ticket(key, record.timestamp());
        ArrivalRecord arrival;
        try {
            arrival = extend(earlier, here, Slices.Place.of(record.headers()));
        } catch (UnreadableException badHeaders) {
            abandon(earlier);
            arrival = begin(here, 1, 1);
            refuse(arrival, String.valueOf(badHeaders.getMessage()));
        }
        arrival.setLength(arrival.getLength() + (record.value() == null ? 0 : record.value().length));
        if (!key.isEmpty() && !Tickets.isId(key)) {
            refuse(arrival, "the key cannot be an id; give " + Tickets.ID_RULE);
        }
        if (arrival.getLength() > stageContext.settings().problemBytes()) {
            refuse(
                    arrival,
                    "the value is too large; send at most "
                            + stageContext.settings().problemBytes() + " bytes");
            // A gateway with a higher limit may have accepted it.
            if (arrival.getPart() == arrival.getParts()) {
                publish(Rejections.dropped(arrival.getTicket(), "the value is too large for the grid stage", null));
            }
        }

        if (arrival.getPart() < arrival.getParts()) {
            store().put(identity, arrival);
            return;
        }
        if (earlier != null) {
            store().put(identity, null);
        }
        if (!arrival.getRefused()) {
            WorkRecord read = Tickets.work(arrival.getTicket(), WorkKind.READ);
            read.setSentAt(record.timestamp());
            context().forward(record.withValue(read), READER);
        }
    }

    private TicketRecord ticket(String key, long time) {
        RecordMetadata place = context().recordMetadata().orElseThrow();
        String id = Tickets.id(key, place.partition(), place.offset());
        return new TicketRecord(id, place.partition(), place.offset(), place.offset(), time);
    }

    private ArrivalRecord begin(TicketRecord ticket, int part, int parts) {
        return new ArrivalRecord(ticket, part, parts, 0L, false, context().currentSystemTimeMs());
    }

    private ArrivalRecord extend(@Nullable ArrivalRecord earlier, TicketRecord here, Slices.Place place) {
        if (place.part() == 1) {
            abandon(earlier);
            return begin(here, 1, place.parts());
        }
        ArrivalRecord arrival = requireNonNullElse(earlier, begin(here, 0, place.parts()));
        if (place.part() != arrival.getPart() + 1 || place.parts() != arrival.getParts()) {
            refuse(
                    arrival,
                    "slice %d of %d came where %d of %d was due; send all slices in order, under one key"
                            .formatted(place.part(), place.parts(), arrival.getPart() + 1, arrival.getParts()));
        }
        arrival.setPart(place.part());
        arrival.getTicket().setLastOffset(here.getLastOffset());
        return arrival;
    }

    private void abandon(@Nullable ArrivalRecord arrival) {
        if (arrival != null) {
            refuse(
                    arrival,
                    "only %d of its %d slices came; send it again".formatted(arrival.getPart(), arrival.getParts()));
        }
    }

    /** Rejects a value once, however many of its slices follow. */
    private void refuse(ArrivalRecord arrival, String reason) {
        if (!arrival.getRefused()) {
            arrival.setRefused(true);
            publish(Rejections.of(stageContext, arrival.getTicket(), reason, null));
        }
    }

    private void publish(Message message) {
        context().forward(new Record<>("", message, context().currentSystemTimeMs()), DISPATCH);
    }

    private KeyValueStore<String, ArrivalRecord> store() {
        return context().getStateStore(NAME);
    }
}

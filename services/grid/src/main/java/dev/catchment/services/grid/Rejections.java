package dev.catchment.services.grid;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.stage.StageContext;
import dev.catchment.runtime.wire.ProblemRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.RejectionRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.solver.Stage;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the messages of the rejected topic, and sees that each is logged and counted. */
final class Rejections {
    private static final Logger LOG = LoggerFactory.getLogger(Rejections.class);

    private Rejections() {}

    /** Tells the gateways that a submission which one of them may have accepted will not be solved. */
    static Message dropped(TicketRecord ticket, String reason, @Nullable String field) {
        ProgressRecord dropped = Tickets.event(ticket, ProgressKind.DROPPED);
        dropped.setFailure(
                new FailureRecord(false, reason, field, Service.of(Stage.GRID).code()));
        return Message.of(dropped);
    }

    static Message of(StageContext stageContext, TicketRecord ticket, String reason, @Nullable String field) {
        String brief = ProblemRecords.brief(reason);
        stageContext.meters().rejected();
        Logs.about(ticket.getId(), () -> LOG.warn("Rejected: {}", brief));
        // The header is for clients with no Avro.
        return new Message(
                Topic.REJECTED,
                ticket.getId(),
                0,
                Wire.encode(new RejectionRecord(ticket, brief, field)),
                Map.of("reason", brief));
    }
}

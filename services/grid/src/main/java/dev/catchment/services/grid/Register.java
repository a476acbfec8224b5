package dev.catchment.services.grid;

import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.stage.Blueprint;
import dev.catchment.runtime.stage.Expiry;
import dev.catchment.runtime.stage.StageContext;
import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.AdmissionRecord;
import dev.catchment.schemas.internal.ClaimRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.util.List;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each id to the first submission that asks for it, so that a repeated event has one result. */
final class Register extends ContextualProcessor<String, WorkRecord, String, Object> {
    static final String NAME = "register";
    static final String INBOX = "inbox";

    private static final Logger LOG = LoggerFactory.getLogger(Register.class);

    private final StageContext stageContext;

    Register(StageContext stageContext) {
        this.stageContext = stageContext;
    }

    @Override
    public void init(ProcessorContext<String, Object> context) {
        super.init(context);
        Expiry.schedule(context, store(), stageContext.settings().retention(), Register::claimedAt, claim -> {});
    }

    @Override
    public void process(Record<String, WorkRecord> record) {
        switch (record.value().getKind()) {
            case ADMIT -> admit(record);
            case RESTART -> restart(record);
            case FORGET -> forget(record.value().getTicket());
            default -> context().forward(record, INBOX);
        }
    }

    private void admit(Record<String, WorkRecord> record) {
        TicketRecord ticket = record.value().getTicket();
        if (store().get(forgotten(ticket)) != null) {
            return;
        }
        AdmissionRecord admission = stageContext
                .wire()
                .decode(
                        AdmissionRecord.class,
                        Slices.join(List.of(record.value().getCargo())));
        FailureRecord failure = admission.getFailure();
        if (failure != null) {
            publish(Rejections.of(stageContext, ticket, failure.getMessage(), failure.getField()));
        }
        ClaimRecord holder = holder(ticket.getId());
        if (holder != null && Tickets.same(holder.getTicket(), ticket)) {
            return; // The same message, read again.
        }
        boolean repeat = holder != null
                && holder.getDigest().equals(admission.getDigest())
                && holder.getValid() == (failure == null);
        if (repeat || (holder != null && holder.getValid())) {
            drop(ticket, repeat, failure != null);
            return;
        }

        store().put(ticket.getId(), claim(ticket, admission.getDigest(), failure == null));
        if (failure != null) {
            Message.failure(ticket, failure).forEach(this::publish);
        } else {
            LOG.info("Started, with {} targets", admission.getSummary().getTargets());
            ProgressRecord started = Tickets.event(ticket, ProgressKind.STARTED);
            started.setSummary(admission.getSummary());
            publish(Message.of(started));
            lay(record);
        }
    }

    /** Starts a problem again that an earlier release left unfinished. Each piece of its old work asks for that. */
    private void restart(Record<String, WorkRecord> record) {
        TicketRecord ticket = record.value().getTicket();
        if (store().putIfAbsent(restarted(ticket), claim(ticket, "", false)) == null) {
            LOG.info("Started again, since an earlier release began it");
            lay(record);
        }
    }

    private void lay(Record<String, WorkRecord> record) {
        WorkRecord work = Tickets.work(record.value().getTicket(), WorkKind.ADMIT);
        work.setSentAt(record.value().getSentAt());
        work.setMaxBoxes(stageContext.settings().maxBoxes());
        stageContext.settings().ceilings().imposeOn(work);
        context().forward(record.withValue(work), INBOX);
    }

    private void drop(TicketRecord ticket, boolean repeat, boolean alreadyRejected) {
        String reason = repeat
                ? "this repeats an earlier problem with the same id, whose result stands"
                : "another problem already has this id; choose another, or delete that problem first";
        if (!repeat && !alreadyRejected) {
            publish(Rejections.of(stageContext, ticket, reason, "id"));
        }
        publish(Rejections.dropped(ticket, reason, "id"));
    }

    /**
     * Frees the id, also from an older problem that the gateways no longer know. A problem can be deleted before it has
     * been read, and must not then take the id after all.
     */
    private void forget(TicketRecord ticket) {
        ClaimRecord holder = holder(ticket.getId());
        boolean holds = holder != null && Tickets.name(holder.getTicket()).equals(Tickets.name(ticket));
        if (holds || (holder != null && holder.getTicket().getSubmittedAt() < ticket.getSubmittedAt())) {
            store().put(ticket.getId(), null);
        }
        if (holder == null || !Tickets.same(holder.getTicket(), ticket)) {
            store().put(forgotten(ticket), claim(ticket, "", false));
        }
    }

    private ClaimRecord claim(TicketRecord ticket, String digest, boolean valid) {
        return new ClaimRecord(ticket, digest, valid, context().currentSystemTimeMs());
    }

    private static long claimedAt(ClaimRecord claim) {
        return Math.max(claim.getClaimedAt(), claim.getTicket().getSubmittedAt());
    }

    /** No id holds a line break. */
    private static String forgotten(TicketRecord ticket) {
        return "\n" + Tickets.key(ticket);
    }

    /** It names the format, since a problem that the last release started again may be unfinished still. */
    private static String restarted(TicketRecord ticket) {
        return "\n\n" + Tickets.FORMAT + "/" + Tickets.key(ticket);
    }

    private @Nullable ClaimRecord holder(String id) {
        ClaimRecord claim = store().get(id);
        long oldest = context().currentSystemTimeMs()
                - stageContext.settings().retention().toMillis();
        return claim == null || claimedAt(claim) < oldest ? null : claim;
    }

    private void publish(Message message) {
        context().forward(new Record<>("", message, context().currentSystemTimeMs()), Blueprint.DISPATCH);
    }

    private KeyValueStore<String, ClaimRecord> store() {
        return context().getStateStore(NAME);
    }
}

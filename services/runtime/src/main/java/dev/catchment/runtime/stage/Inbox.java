package dev.catchment.runtime.stage;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Output;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.StepRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.time.Duration;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one partition's work until it has been done and published. All but {@link #compute} is on the stream thread. */
final class Inbox extends ContextualProcessor<String, WorkRecord, String, Output> {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);
    /** Sent in a fraction of a second, so far within a transaction's timeout. */
    private static final long TRANSACTION_BYTES = 16 << 20;

    private final String name;
    private final StageLogic logic;
    private final Workshop workshop;
    /** Per submission, its bundles by name. */
    private final Map<String, Map<String, Bundle>> bundles = new HashMap<>();

    private final Map<Bundle, JobPool.Turn> turns = new HashMap<>();
    private final Queue<Done> done = new ConcurrentLinkedQueue<>();
    private @Nullable Cancellable collector;

    Inbox(String name, StageLogic logic, Workshop workshop) {
        this.name = name;
        this.logic = logic;
        this.workshop = workshop;
    }

    @Override
    public void init(ProcessorContext<String, Output> context) {
        super.init(context);
        try (KeyValueIterator<String, WorkRecord> stored = store().all()) {
            stored.forEachRemaining(entry -> {
                if (entry.value.getKind() != WorkKind.STOP) {
                    accept(entry.value, false);
                }
            });
        }
        Expiry.schedule(
                context,
                store(),
                workshop.settings().workRetention(),
                work -> work.getTicket().getSubmittedAt(),
                work -> discard(work.getTicket(), bundle -> true));
    }

    @Override
    public void process(Record<String, WorkRecord> record) {
        WorkRecord work = record.value();
        String stopKey = Tickets.name(work.getTicket()) + "/stopped";
        if (work.getKind() == WorkKind.STOP) {
            store().put(stopKey, work);
            discard(work.getTicket(), bundle -> true);
        } else if (store().get(stopKey) == null) {
            accept(work, true);
        }
    }

    private void accept(WorkRecord work, boolean toStore) {
        boolean gathered = logic.gathers(work.getKind());
        Bundle bundle = bundles.computeIfAbsent(Tickets.name(work.getTicket()), ticket -> new HashMap<>())
                .computeIfAbsent(Bundle.name(work, gathered), any -> new Bundle(work, gathered));
        if (bundle.isComplete() || !bundle.add(work)) {
            return;
        }
        workshop.meters().stored(work.getCargo().remaining());
        if (toStore) {
            store().put(bundle.keyOf(work), work);
        }
        if (bundle.isComplete()) {
            start(bundle);
        }
    }

    private void start(Bundle bundle) {
        KeyValueStore<String, WorkRecord> store = store();
        String lane = name + "/" + bundle.label().getTicket().getId();
        turns.put(
                bundle,
                workshop.pool().submit(lane, logic.isOrdered(), bundle.bytes(), turn -> compute(bundle, store, turn)));
        // Every punctuation makes Kafka Streams commit, so there is none while there are no jobs.
        if (collector == null) {
            collector = context().schedule(Duration.ofMillis(1), PunctuationType.WALL_CLOCK_TIME, this::collect);
        }
    }

    private void compute(Bundle bundle, KeyValueStore<String, WorkRecord> store, JobPool.Turn turn) {
        TicketRecord ticket = bundle.label().getTicket();
        Logs.about(ticket.getId(), () -> {
            Outbox outbox = new Outbox(workshop.stage(), bundle.label());
            try {
                logic.run(new Job(bundle, store, workshop, turn::isCancelled), outbox);
            } catch (RuntimeException | Error e) {
                if (turn.isCancelled()) {
                    return;
                }
                outbox = new Outbox(workshop.stage(), bundle.label());
                Message.failure(ticket, Failures.of(workshop.stage(), e)).forEach(outbox::add);
                workshop.meters().failed();
                LOG.error("The problem failed", e);
            }
            done.add(new Done(bundle, outbox));
        });
    }

    private void collect(long now) {
        long budget = TRANSACTION_BYTES;
        for (int waiting = done.size(); waiting > 0 && budget > 0; waiting--) {
            Done next = done.remove();
            if (!turns.containsKey(next.bundle())) {
                continue;
            }
            Deque<Message> early = next.outbox().early();
            while (budget > 0 && !early.isEmpty()) {
                budget -= forward(early.remove(), now);
            }
            if (early.isEmpty()) {
                budget -= finish(next, now);
            } else {
                done.add(next); // To the back, so that small problems pass a large one.
            }
        }
        if (budget <= 0) {
            context().commit();
        }
        workshop.pool().advance();
        if (turns.isEmpty()) {
            stopCollecting();
        }
    }

    private long finish(Done job, long now) {
        long bytes = job.outbox().last().stream()
                .mapToLong(output -> forward(output, now))
                .sum();
        Bundle finished = job.bundle();
        TicketRecord ticket = finished.label().getTicket();
        remove(finished);
        if (finished.isGathered()) {
            // These are what remains of attempts that were cut short.
            discard(
                    ticket,
                    other -> other.isGathered()
                            && other.label().getLevel() <= finished.label().getLevel());
        }
        // A level waits for its last batch, so committing the others sooner would only write them to the changelog.
        if (finished.isGathered() || !bundles.containsKey(Tickets.name(ticket))) {
            context().commit();
        }
        StepRecord step = job.outbox().step();
        if (step != null) {
            workshop.meters().count(step);
        }
        return bytes;
    }

    private long forward(Output output, long now) {
        context().forward(new Record<>("", output, now));
        long bytes = output.messages().stream()
                .mapToLong(message -> message.value().length)
                .sum();
        workshop.meters().sent(bytes);
        return bytes;
    }

    private void discard(TicketRecord ticket, Predicate<Bundle> which) {
        List.copyOf(bundles.getOrDefault(Tickets.name(ticket), Map.of()).values()).stream()
                .filter(which)
                .forEach(this::remove);
    }

    private void remove(Bundle bundle) {
        JobPool.Turn turn = turns.remove(bundle);
        if (turn != null) {
            turn.end();
        }
        bundle.keys().forEach(key -> store().put(key, null));
        workshop.meters().stored(-bundle.bytes());
        bundles.computeIfPresent(Tickets.name(bundle.label().getTicket()), (ticket, named) -> {
            named.remove(bundle.name());
            return named.isEmpty() ? null : named;
        });
    }

    /** The partition is moving or the instance is stopping. Whoever has the store next runs its jobs again. */
    @Override
    public void close() {
        turns.values().forEach(JobPool.Turn::end);
        bundles.values()
                .forEach(named ->
                        named.values().forEach(bundle -> workshop.meters().stored(-bundle.bytes())));
        turns.clear();
        bundles.clear();
        stopCollecting();
    }

    private void stopCollecting() {
        done.clear();
        if (collector != null) {
            collector.cancel();
            collector = null;
        }
    }

    private KeyValueStore<String, WorkRecord> store() {
        return context().getStateStore(name);
    }

    private record Done(Bundle bundle, Outbox outbox) {}
}

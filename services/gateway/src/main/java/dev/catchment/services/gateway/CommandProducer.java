package dev.catchment.services.gateway;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.catchment.formats.in.Submission;
import dev.catchment.runtime.Logs;
import dev.catchment.runtime.ProblemCache;
import dev.catchment.runtime.kafka.Cluster;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.wire.ProblemRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.UnreadableException;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.PartitionRecord;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.SummaryRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Stage;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything that the gateway writes to Kafka: problems, cancellations and deletions. */
@Singleton
final class CommandProducer {
    private static final Logger LOG = LoggerFactory.getLogger(CommandProducer.class);
    private static final FailureRecord CANCELLED = new FailureRecord(true, "cancelled on request", null, null);
    private static final Duration CANCELLING = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final Catalog catalog;
    private final Feed feed;
    private final Fleet fleet;
    private final ProblemCache problems;
    private final int backlog;
    /** Requests for one id take turns, so that a repeat sent at the same moment is still seen to be one. */
    private final LoadingCache<String, Object> locks =
            Caffeine.newBuilder().weakValues().executor(Runnable::run).build(id -> new Object());

    CommandProducer(
            Cluster cluster, Catalog catalog, Feed feed, Fleet fleet, ProblemCache problems, GatewaySettings settings) {
        this.cluster = cluster;
        this.catalog = catalog;
        this.feed = feed;
        this.fleet = fleet;
        this.problems = problems;
        this.backlog = settings.backlog();
    }

    /** Refuses a new problem before its body is read, if it could not be taken anyway. */
    void requireRoom() {
        feed.requireReady();
        fleet.requireOneRelease();
        if (catalog.backlog() >= backlog) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "the backlog of " + backlog + " unfinished problems is full; try again later");
        }
    }

    /** Sends a problem under a new id, and returns that once Kafka holds the problem. */
    String submit(Submission submission) {
        String id = UUID.randomUUID().toString();
        byte[] encoded = Wire.encode(ProblemRecords.write(submission));
        publish(id, submission, encoded, ProblemRecords.summary(submission, encoded));
        return id;
    }

    /** Sends a problem under the caller's id, unless it is there already. */
    void submit(String id, Submission submission) {
        byte[] encoded = Wire.encode(ProblemRecords.write(submission));
        SummaryRecord summary = ProblemRecords.summary(submission, encoded);
        synchronized (locks.get(id)) {
            feed.catchUp();
            Optional<Entry> holder =
                    catalog.find(id).filter(entry -> entry.digest().isPresent());
            if (holder.isEmpty()) {
                publish(id, submission, encoded, summary);
            } else if (!isRepeat(holder.get(), summary, encoded)) {
                throw new Refusal(
                        HttpStatus.CONFLICT,
                        "id",
                        "another problem already has this id; choose another, or delete that problem first");
            }
        }
    }

    /** A digest depends on the release that took it, so where two differ the earlier problem is read and encoded again. */
    private boolean isRepeat(Entry holder, SummaryRecord summary, byte[] encoded) {
        if (holder.digest().equals(Optional.of(summary.getDigest()))) {
            return true;
        }
        try {
            Submission earlier =
                    problems.submission(holder.ticket(), () -> feed.notReady().isPresent());
            return Arrays.equals(Wire.encode(ProblemRecords.write(earlier)), encoded);
        } catch (UnreadableException | InvalidProblemException e) {
            return false;
        } catch (CancellationException e) {
            throw Refusal.kafkaIsAway();
        }
    }

    private void publish(String id, Submission submission, byte[] encoded, SummaryRecord summary) {
        requireRoom();
        List<RecordMetadata> places =
                send(Message.sliced(Topic.PROBLEMS, id, UUID.randomUUID().toString(), encoded));
        RecordMetadata first = places.get(0);
        TicketRecord ticket = new TicketRecord(
                id,
                first.partition(),
                first.offset(),
                places.get(places.size() - 1).offset(),
                first.timestamp());
        problems.remember(ticket, submission);
        ProgressRecord queued = Tickets.event(ticket, ProgressKind.QUEUED);
        queued.setSummary(summary);
        catalog.apply(queued);
        Logs.about(id, () -> {
            LOG.info("Queued");
            try {
                send(List.of(Message.of(queued)));
            } catch (Refusal e) {
                LOG.warn("Kafka holds the problem, but other gateways will not know it until it starts");
            }
        });
    }

    /** Asks for a problem to be stopped, and waits briefly to hear whether it finished first. */
    void cancel(Entry entry) {
        if (entry.state().isEnd()) {
            return;
        }
        send(Message.failure(entry.ticket(), CANCELLED));
        if (fleet.runs(Stage.SHIFTS)) {
            entry.end().take(CANCELLING).block();
        } else {
            // With no shifts stage there is nobody to confirm it, and nobody to finish the problem either.
            ProgressRecord cancelled = Tickets.event(entry.ticket(), ProgressKind.FAILED);
            cancelled.setFailure(CANCELLED);
            announce(cancelled);
        }
    }

    /** Gives up the cells of a problem that is being drawn. Whoever waits for them is told so; the result stands. */
    void stopDrawing(Entry entry) {
        if (!entry.isDrawing()) {
            return;
        }
        TicketRecord ticket = entry.ticket();
        byte[] none = Wire.encode(new PartitionRecord(ticket.getId(), List.of(), List.of(), CANCELLED.getMessage()));
        send(List.of(stopOf(ticket)));
        send(Message.sliced(Topic.PARTITIONS, ticket.getId(), Tickets.name(ticket), none));
        announce(Tickets.event(ticket, ProgressKind.DRAWN));
    }

    private static Message stopOf(TicketRecord ticket) {
        return Message.of(Topic.SHIFTS, ticket.getId(), Tickets.work(ticket, WorkKind.STOP));
    }

    /** Whether this is why a problem's cells were not drawn. */
    static boolean isCancellation(String error) {
        return error.equals(CANCELLED.getMessage());
    }

    /** Stops a problem and frees its id, and only then tells the gateways, so that a failed attempt can be repeated. */
    void delete(Entry entry) {
        TicketRecord ticket = entry.ticket();
        List<Message> messages = new ArrayList<>();
        messages.add(Message.of(Topic.GRID, ticket.getId(), Tickets.work(ticket, WorkKind.FORGET)));
        if (!entry.state().isEnd()) {
            messages.addAll(Message.failure(ticket, CANCELLED));
        } else if (entry.isDrawing()) {
            messages.add(stopOf(ticket));
        }
        send(messages);
        announce(Tickets.event(ticket, ProgressKind.DELETED));
        Logs.about(ticket.getId(), () -> LOG.info("Deleted"));
    }

    /** Has a problem ended with a reason, unless it ends otherwise first. */
    void fail(Entry entry, String reason) {
        send(Message.failure(entry.ticket(), new FailureRecord(false, reason, null, null)));
    }

    private void announce(ProgressRecord event) {
        send(List.of(Message.of(event)));
        catalog.apply(event);
    }

    private List<RecordMetadata> send(List<Message> messages) {
        try {
            return cluster.sendAll(messages);
        } catch (ExecutionException | KafkaException e) {
            Logs.about(messages.get(0).id(), () -> LOG.warn("Kafka did not take the message: {}", e.getMessage()));
            throw Refusal.kafkaIsAway();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.kafkaIsAway();
        }
    }
}

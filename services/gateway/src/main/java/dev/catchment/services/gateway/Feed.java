package dev.catchment.services.gateway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catchment.runtime.Health;
import dev.catchment.runtime.Logs;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.kafka.Cluster;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.stage.Heartbeat;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.internal.HeartbeatRecord;
import io.micronaut.context.event.ApplicationEventListener;
import io.micronaut.http.HttpStatus;
import io.micronaut.runtime.server.event.ServerStartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the progress and heartbeat topics, on a thread of its own. */
@Singleton
final class Feed implements ApplicationEventListener<ServerStartupEvent>, Health {
    private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration CHORES = Duration.ofSeconds(1);
    private static final Duration ANSWER = Duration.ofSeconds(4);

    private final Cluster cluster;
    private final Settings settings;
    private final Wire wire;
    private final Catalog catalog;
    private final Fleet fleet;
    private final Thread thread = new Thread(this::run, "gateway-feed");
    /** How far each partition of the progress topic has been applied. */
    private volatile Map<TopicPartition, Long> positions = Map.of();

    private volatile boolean replayed;
    private volatile long heardAt = System.nanoTime();

    Feed(Cluster cluster, Settings settings, Wire wire, Catalog catalog, Fleet fleet) {
        this.cluster = cluster;
        this.settings = settings;
        this.wire = wire;
        this.catalog = catalog;
        this.fleet = fleet;
    }

    @Override
    public void onApplicationEvent(ServerStartupEvent event) {
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            while (true) {
                cluster.prepare();
                KafkaConsumer<String, byte[]> reader = cluster.reader(Map.of());
                try {
                    follow(reader);
                } catch (InterruptException stopping) {
                    LOG.debug("Interrupted while reading");
                } catch (KafkaException e) {
                    LOG.warn("Cannot follow the progress topic just now: {}", e.getMessage());
                } finally {
                    Cluster.discard(reader);
                }
                Thread.sleep(POLL.toMillis());
            }
        } catch (InterruptedException stopping) {
            LOG.debug("Stopped following the progress topic");
        }
    }

    private void follow(KafkaConsumer<String, byte[]> reader) {
        List<TopicPartition> progress = reader.partitionsFor(Topic.PROGRESS.named(settings)).stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        if (progress.isEmpty()) {
            throw new UnknownTopicOrPartitionException("the broker does not know the topic yet");
        }
        TopicPartition beats = new TopicPartition(Topic.HEARTBEATS.named(settings), 0);
        reader.assign(Stream.concat(progress.stream(), Stream.of(beats)).toList());
        positions.forEach(reader::seek);
        OffsetAndTimestamp recent = reader.offsetsForTimes(
                        Map.of(beats, System.currentTimeMillis() - Heartbeat.PATIENCE.toMillis()))
                .get(beats);
        reader.seek(
                beats,
                recent == null
                        ? requireNonNull(reader.endOffsets(List.of(beats)).get(beats))
                        : recent.offset());
        Map<TopicPartition, Long> ends = reader.endOffsets(progress);
        heardAt = System.nanoTime();

        long choresAt = System.nanoTime();
        KafkaFuture<Long> probe = KafkaFuture.completedFuture(heardAt);
        while (true) {
            advance(progress.stream().collect(Collectors.toMap(partition -> partition, reader::position)));
            replayed = replayed || hasReached(ends);
            if (System.nanoTime() - choresAt > CHORES.toNanos()) {
                choresAt = System.nanoTime();
                catalog.sweep(System.currentTimeMillis());
                if (probe.isCompletedExceptionally()) {
                    cluster.reconnect();
                }
                if (probe.isDone()) {
                    probe = ends(IsolationLevel.READ_COMMITTED).thenApply(answer -> heardAt = System.nanoTime());
                }
            }
            reader.poll(POLL).forEach(record -> apply(record, record.topic().equals(beats.topic())));
        }
    }

    private void apply(ConsumerRecord<String, byte[]> record, boolean isBeat) {
        try {
            if (isBeat) {
                fleet.apply(wire.decode(HeartbeatRecord.class, record.value()));
            } else {
                catalog.apply(wire.decode(ProgressRecord.class, record.value()));
            }
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            Logs.about(
                    requireNonNullElse(record.key(), ""),
                    () -> LOG.error("Passed over a stray message on {}: {}", record.topic(), e.toString()));
        }
    }

    private synchronized void advance(Map<TopicPartition, Long> reached) {
        positions = reached;
        notifyAll();
    }

    private boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> positions.getOrDefault(end.getKey(), -1L) >= end.getValue());
    }

    private KafkaFuture<Map<TopicPartition, Long>> ends(IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> wanted = positions.keySet().stream()
                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
        return cluster.admin()
                .listOffsets(wanted, new ListOffsetsOptions(isolation).timeoutMs((int) ANSWER.toMillis()))
                .all()
                .thenApply(found -> found.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, end -> end.getValue().offset())));
    }

    /** Waits until the catalog has all that was published before now, by any gateway, or else refuses the request. */
    void catchUp() {
        catchUp(IsolationLevel.READ_COMMITTED);
    }

    private void catchUp(IsolationLevel isolation) {
        requireReady();
        try {
            Map<TopicPartition, Long> ends = ends(isolation).get();
            if (!holdsWithin(() -> hasReached(ends), ANSWER)) {
                throw Refusal.kafkaIsAway();
            }
        } catch (ExecutionException e) {
            throw Refusal.kafkaIsAway();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.kafkaIsAway();
        }
    }

    private synchronized boolean holdsWithin(BooleanSupplier condition, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean()) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    void requireReady() {
        notReady().ifPresent(reason -> {
            throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, reason + "; try again shortly");
        });
    }

    /** Refuses the request while the catalog is still incomplete. Once it is whole, it answers even without Kafka. */
    void requireReplayed() {
        if (!replayed) {
            requireReady();
        }
    }

    /** The problem with this id, even if another gateway took it a moment ago. */
    Entry require(String id) {
        requireReplayed();
        return catalog.find(id).orElseGet(() -> requireLatest(id));
    }

    /** The same, with all that has happened to it so far. */
    Entry requireLatest(String id) {
        catchUp();
        if (catalog.find(id).isEmpty()) {
            // Its first event may lie behind a stage's open transaction, and "not found" must be true.
            catchUp(IsolationLevel.READ_UNCOMMITTED);
        }
        return catalog.find(id)
                .orElseThrow(() -> new Refusal(
                        HttpStatus.NOT_FOUND,
                        "there is no problem with the id \"" + id + "\"; it may have expired or been deleted"));
    }

    @Override
    public Optional<String> notReady() {
        if (!replayed) {
            return Optional.of(positions.isEmpty() ? cluster.trouble() : "still reading the progress topic");
        }
        return System.nanoTime() - heardAt > ANSWER.toNanos() ? Optional.of("Kafka does not answer") : Optional.empty();
    }

    @Override
    public Optional<String> notAlive() {
        return thread.getState() == Thread.State.TERMINATED
                ? Optional.of("no longer following the progress topic")
                : Optional.empty();
    }

    @PreDestroy
    void stop() throws InterruptedException {
        thread.interrupt();
        thread.join(ANSWER.toMillis());
    }
}

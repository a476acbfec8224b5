package dev.catchment.runtime.stage;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Notices a stream that has something to do, runs no job, and gets nowhere. */
final class Watchdog {
    private static final long GLANCE_NANOS = Duration.ofMillis(500).toNanos();

    /** The position of a partition whose committed offset has not come yet. */
    private static final long UNKNOWN = -1;

    private final Duration patience;
    private final LongSupplier clock;

    /** Per stream thread, where it last was. */
    private final Map<Object, Glance> glances = new ConcurrentHashMap<>();

    /** Per partition with unread messages, since when it has stood at its position. */
    private final Map<TopicPartition, Standstill> standstills = new HashMap<>();

    private volatile long restoredAt;
    private long pollingAt;
    private boolean moving;
    private double workDone;
    private long workedAt;

    Watchdog(Duration patience, LongSupplier clock) {
        this.patience = patience;
        this.clock = clock;
        restoredAt = clock.getAsLong();
        pollingAt = restoredAt;
        workedAt = restoredAt;
    }

    /** Called by a stream thread, since no other may use its consumer. */
    void polled(Consumer<?, ?> consumer) {
        long now = clock.getAsLong();
        Glance last = glances.get(consumer);
        if (last == null || now - last.at() > GLANCE_NANOS) {
            Map<TopicPartition, Long> positions = new HashMap<>();
            consumer.assignment().forEach(partition -> positions.put(partition, position(consumer, partition)));
            glances.put(consumer, new Glance(now, positions));
        }
    }

    private static long position(Consumer<?, ?> consumer, TopicPartition partition) {
        try {
            return consumer.position(partition, Duration.ZERO);
        } catch (KafkaException notYetKnown) {
            return UNKNOWN;
        }
    }

    void restored() {
        restoredAt = clock.getAsLong();
    }

    Map<TopicPartition, Long> positions() {
        Map<TopicPartition, Long> all = new HashMap<>();
        glances.values().forEach(glance -> all.putAll(glance.positions()));
        return all;
    }

    /** Forgives the time so far, in which the cluster was away. */
    void excuse() {
        standstills.clear();
        pollingAt = clock.getAsLong();
        workedAt = pollingAt;
    }

    /**
     * Notes how the instance's jobs stand.
     *
     * @param unfinished whether any is waiting, running or not yet published
     * @param done any figure that changes whenever a job runs or publishes
     */
    void jobs(boolean unfinished, double done) {
        if (!unfinished || done != workDone) {
            workedAt = clock.getAsLong();
        }
        workDone = done;
    }

    /**
     * Why the stream is stuck, if it is.
     *
     * @param running whether Kafka Streams has its partitions and has restored their stores
     * @param ends where the partitions end, with the messages that an open transaction hides
     */
    Optional<String> check(boolean running, Map<TopicPartition, Long> ends) {
        long now = clock.getAsLong();
        if (running && glances.values().stream().allMatch(glance -> now - glance.at() < patience.toNanos() / 2)) {
            pollingAt = now;
        }
        Map<TopicPartition, Long> behind = positions();
        behind.entrySet().removeIf(at -> at.getValue() >= ends.getOrDefault(at.getKey(), UNKNOWN));
        standstills
                .entrySet()
                .removeIf(still -> !Objects.equals(
                        behind.get(still.getKey()), still.getValue().position()));
        behind.forEach((partition, position) -> standstills.putIfAbsent(partition, new Standstill(position, now)));
        moving = pollingAt == now
                && standstills.isEmpty()
                && ends.keySet().equals(positions().keySet());
        if (now - restoredAt <= patience.toNanos()) {
            return Optional.empty();
        }
        String time = " for " + patience.toSeconds() + " s";
        if (now - workedAt > patience.toNanos()) {
            return Optional.of("jobs have neither run nor been published" + time);
        }
        return now - pollingAt > patience.toNanos()
                ? Optional.of("the stream has not read its topics" + time)
                : standstills.entrySet().stream()
                        .filter(still -> now - still.getValue().since() > patience.toNanos())
                        .map(still -> still.getKey() + " has had unread messages and no progress" + time)
                        .findAny();
    }

    /** Whether the stream was reading at the last check, and had caught up. */
    boolean isMoving() {
        return moving;
    }

    private record Glance(long at, Map<TopicPartition, Long> positions) {}

    private record Standstill(long position, long since) {}
}

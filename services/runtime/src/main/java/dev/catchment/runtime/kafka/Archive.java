package dev.catchment.runtime.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catchment.runtime.ProblemSource;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.UnreadableException;
import dev.catchment.schemas.TicketRecord;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.SchemaStore;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** Reads single values back from topics, so that no service has to keep problems or results. */
@Singleton
public final class Archive implements ProblemSource, SchemaStore, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration REQUEST = Duration.ofSeconds(5);
    /** How far the clock of one instance may be behind another's. */
    private static final long SKEW_MILLIS = 1_000;

    private static final int IDLE_READERS = 4;
    /** A reader fetches ahead, and its next lookup queues behind that fetch, which must therefore be small and short. */
    private static final Map<String, Object> LOOKUPS = Map.of(
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5, ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 32 << 10);

    private final Cluster cluster;
    private final Settings settings;
    private final Map<Topic, BlockingQueue<KafkaConsumer<String, byte[]>>> idle = new ConcurrentHashMap<>();

    Archive(Cluster cluster, Settings settings) {
        this.cluster = cluster;
        this.settings = settings;
    }

    @Override
    public byte[] fetch(TicketRecord ticket, BooleanSupplier abandoned) {
        try {
            return lookUp(Topic.PROBLEMS, abandoned, reader -> read(reader, ticket, abandoned));
        } catch (UnreadableException gone) {
            // An idle reader may have fetched ahead from a topic that has since been made anew.
            close();
            return lookUp(Topic.PROBLEMS, abandoned, reader -> read(reader, ticket, abandoned));
        }
    }

    private byte @Nullable [] read(
            KafkaConsumer<String, byte[]> reader, TicketRecord ticket, BooleanSupplier abandoned) {
        TopicPartition partition = new TopicPartition(Topic.PROBLEMS.named(settings), ticket.getPartition());
        List<ByteBuffer> slices = new ArrayList<>();
        String identity = null;
        start(reader, partition, ticket.getFirstOffset());
        while (!abandoned.getAsBoolean()) {
            for (ConsumerRecord<String, byte[]> record : reader.poll(POLL)) {
                if (identity == null && !begins(record, ticket)) {
                    throw gone(partition);
                }
                identity = requireNonNullElse(identity, identity(record));
                if (identity.equals(identity(record))) {
                    slices.add(ByteBuffer.wrap(requireNonNullElse(record.value(), new byte[0])));
                }
                if (record.offset() >= ticket.getLastOffset()) {
                    return Slices.join(slices);
                }
            }
            if (identity == null
                    && (reader.position(partition, REQUEST) != ticket.getFirstOffset()
                            || endsBy(partition, ticket.getFirstOffset()))) {
                throw gone(partition);
            }
        }
        return null;
    }

    /** Whether this is the ticket's first message, and not a later one at its offset of a topic that was made anew. */
    private static boolean begins(ConsumerRecord<String, byte[]> record, TicketRecord ticket) {
        return record.offset() == ticket.getFirstOffset()
                && Tickets.id(record.key(), record.partition(), record.offset()).equals(ticket.getId())
                && (record.timestampType() != TimestampType.LOG_APPEND_TIME
                        || record.timestamp() <= ticket.getSubmittedAt() + SKEW_MILLIS);
    }

    private boolean endsBy(TopicPartition partition, long offset) {
        try {
            return cluster.ends(List.of(partition)).getOrDefault(partition, Long.MAX_VALUE) <= offset;
        } catch (ExecutionException clusterIsAway) {
            return false;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static UnreadableException gone(TopicPartition partition) {
        return new UnreadableException("the problem is no longer on " + partition.topic()
                + ", since it has expired or the topic was made anew; send it again");
    }

    /** The values of a topic of one partition, from a time until now. */
    public List<byte[]> since(Topic topic, long time) {
        TopicPartition partition = new TopicPartition(topic.named(settings), 0);
        return lookUp(topic, () -> false, reader -> {
            long end = requireNonNull(
                    reader.endOffsets(List.of(partition), REQUEST).get(partition));
            OffsetAndTimestamp first =
                    reader.offsetsForTimes(Map.of(partition, time), REQUEST).get(partition);
            start(reader, partition, first == null ? end : first.offset());
            List<byte[]> values = new ArrayList<>();
            while (reader.position(partition, REQUEST) < end) {
                reader.poll(POLL).forEach(record -> values.add(requireNonNullElse(record.value(), new byte[0])));
            }
            return values;
        });
    }

    private static String identity(ConsumerRecord<String, byte[]> record) {
        return Slices.text(record.headers(), Slices.WHOLE, "") + "\n" + requireNonNullElse(record.key(), "");
    }

    /**
     * Waits for a value that a stage publishes.
     *
     * @param whole the header that marks it
     * @param since a time at or before which it was not yet published
     * @throws CancellationException once the wait is abandoned
     */
    public byte[] find(Topic topic, String id, String whole, long since, BooleanSupplier abandoned) {
        String name = topic.named(settings);
        return lookUp(topic, abandoned, reader -> {
            int partitions = reader.partitionsFor(name, REQUEST).size();
            TopicPartition partition = new TopicPartition(name, Message.home(id, Math.max(1, partitions)));
            long end = requireNonNull(
                    reader.endOffsets(List.of(partition), REQUEST).get(partition));
            OffsetAndTimestamp first = reader.offsetsForTimes(Map.of(partition, since - SKEW_MILLIS), REQUEST)
                    .get(partition);
            start(reader, partition, first == null ? end : first.offset());
            List<ByteBuffer> slices = new ArrayList<>();
            while (!abandoned.getAsBoolean()) {
                for (ConsumerRecord<String, byte[]> record : reader.poll(POLL)) {
                    if (identity(record).equals(whole + "\n" + id)) {
                        Slices.Place place = Slices.Place.of(record.headers());
                        if (place.part() == 1) {
                            slices.clear();
                        }
                        slices.add(ByteBuffer.wrap(record.value()));
                        if (slices.size() == place.parts()) {
                            return Slices.join(slices);
                        }
                    }
                }
            }
            return null;
        });
    }

    /** Trusts the schemas and not their keys, so that a client need not know how a fingerprint is spelt. */
    @Override
    public @Nullable Schema findByFingerprint(long fingerprint) {
        return since(Topic.SCHEMAS, 0).stream()
                .map(value -> new String(value, UTF_8))
                .distinct()
                .flatMap(Archive::parse)
                .filter(schema -> SchemaNormalization.parsingFingerprint64(schema) == fingerprint)
                .findAny()
                .orElse(null);
    }

    private static Stream<Schema> parse(String text) {
        try {
            return Stream.of(new Schema.Parser().parse(text));
        } catch (RuntimeException notASchema) {
            return Stream.empty();
        }
    }

    private static void start(KafkaConsumer<?, ?> reader, TopicPartition partition, long offset) {
        reader.assign(List.of(partition));
        reader.seek(partition, offset);
    }

    /** Runs a lookup, which gives null when it is abandoned, and repeats it for as long as the cluster is away. */
    private <T> T lookUp(
            Topic topic, BooleanSupplier abandoned, Function<KafkaConsumer<String, byte[]>, @Nullable T> lookup) {
        BlockingQueue<KafkaConsumer<String, byte[]>> readers =
                idle.computeIfAbsent(topic, any -> new ArrayBlockingQueue<>(IDLE_READERS));
        KafkaConsumer<String, byte[]> reader =
                Objects.requireNonNullElseGet(readers.poll(), () -> cluster.reader(LOOKUPS));
        try {
            while (!abandoned.getAsBoolean()) {
                T value = attempt(lookup, reader);
                if (value != null) {
                    return value;
                }
            }
            throw new CancellationException("gave up reading " + topic.named(settings));
        } finally {
            if (!readers.offer(reader)) {
                Cluster.discard(reader);
            }
        }
    }

    private static <T> @Nullable T attempt(
            Function<KafkaConsumer<String, byte[]>, @Nullable T> lookup, KafkaConsumer<String, byte[]> reader) {
        try {
            return lookup.apply(reader);
        } catch (TimeoutException clusterIsAway) {
            return null;
        }
    }

    @PreDestroy
    @Override
    public void close() {
        idle.values()
                .forEach(readers -> Stream.generate(readers::poll)
                        .takeWhile(Objects::nonNull)
                        .forEach(Cluster::discard));
    }
}

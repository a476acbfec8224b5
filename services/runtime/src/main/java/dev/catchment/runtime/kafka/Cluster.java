package dev.catchment.runtime.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catchment.runtime.Settings;
import dev.catchment.runtime.wire.SchemaRegistry;
import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.solver.Stage;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** A service's connection to Kafka, outside any transaction. */
@Singleton
public final class Cluster implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final int REQUEST_MILLIS = 10_000;

    private final Settings settings;
    private final ClientSettings clients;
    private final MeterRegistry metrics;
    private final List<Topic> topics;
    private volatile List<String> weak = List.of();
    private @Nullable KafkaClientMetrics producerMetrics;
    private @Nullable Admin admin;
    private @Nullable Producer<String, byte[]> producer;
    private volatile String trouble = "not yet connected to Kafka";

    Cluster(Settings settings, ClientSettings clients, SchemaRegistry registry, MeterRegistry metrics) {
        this.settings = settings;
        this.clients = clients;
        this.metrics = metrics;
        topics = Stream.of(Topic.values())
                .filter(topic -> topic != Topic.RESULTS_REGISTRY || registry.isConfigured())
                .toList();
        Gauge.builder("catchment.weak.topics", () -> weak.size())
                .description("Topics that could lose messages with one broker, as of the service's start")
                .register(metrics);
    }

    /** Creates the topics that are missing and publishes the schemas, waiting for as long as the cluster is away. */
    public Topics.Report prepare() throws InterruptedException {
        while (true) {
            try {
                Topics.Report report = new Topics(admin(), settings).provide(topics);
                warnOf(report.weak());
                publishSchemas();
                return report;
            } catch (ExecutionException | KafkaException e) {
                Throwable cause = requireNonNullElse(e.getCause(), e);
                String reason =
                        "cannot use Kafka at " + clients.admin().get("bootstrap.servers") + ": " + cause.getMessage();
                if (!reason.equals(trouble)) {
                    // Services may start before their broker, so silence is no fault in itself.
                    LOG.atLevel(cause instanceof TimeoutException ? Level.INFO : Level.WARN)
                            .log("Still trying, but {}", reason);
                }
                trouble = reason;
                reconnect();
                Thread.sleep(PAUSE.toMillis());
            }
        }
    }

    /** Why {@link #prepare} has not returned. */
    public String trouble() {
        return trouble;
    }

    private void warnOf(List<String> found) {
        if (!found.isEmpty() && !found.equals(weak)) {
            LOG.warn(
                    "Losing one broker could lose messages of {}; give them 3 replicas and min.insync.replicas=2",
                    found);
        }
        weak = found;
    }

    /** Kafka's id of each topic that a stage depends on, by name. A topic that is made anew gets another. */
    public Map<String, Uuid> topicIds(Stage stage) throws ExecutionException, InterruptedException {
        return new Topics(admin(), settings).ids(topics, stage);
    }

    /** Where partitions end, with the messages of open transactions. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin().listOffsets(
                        partitions.stream()
                                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())),
                        new ListOffsetsOptions().timeoutMs(REQUEST_MILLIS / 2))
                .all()
                .get()
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    private void publishSchemas() throws ExecutionException, InterruptedException {
        sendAll(Wire.SCHEMAS.stream()
                .map(schema -> new Message(
                        Topic.SCHEMAS,
                        Wire.name(SchemaNormalization.parsingFingerprint64(schema)),
                        0,
                        schema.toString().getBytes(UTF_8),
                        Map.of()))
                .toList());
    }

    /** Sends messages in order, each to its key's partition, and returns once Kafka holds them all. */
    public List<RecordMetadata> sendAll(List<Message> messages) throws ExecutionException, InterruptedException {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (Message message : messages) {
            Future<RecordMetadata> answer = producer()
                    .send(new ProducerRecord<>(
                            message.topic().named(settings),
                            null,
                            message.id(),
                            message.value(),
                            message.kafkaHeaders()));
            // A slice waits for the one before it, so that on a slow link each has the whole timeout to itself.
            if (answer.isDone() || message.value().length >= Slices.SIZE) {
                answer.get();
            }
            sent.add(answer);
        }
        List<RecordMetadata> places = new ArrayList<>();
        for (Future<RecordMetadata> answer : sent) {
            places.add(answer.get());
        }
        return places;
    }

    public synchronized Admin admin() {
        if (admin == null) {
            admin = Admin.create(clients.admin());
        }
        return admin;
    }

    /** Makes the next admin call start from the bootstrap servers again, in case the brokers have all moved. */
    public synchronized void reconnect() {
        if (admin != null) {
            admin.close(Duration.ZERO);
            admin = null;
        }
    }

    private synchronized Producer<String, byte[]> producer() {
        if (producer == null) {
            Map<String, Object> config = clients.producer(Map.of(
                    // A new partition may take a second request after refusing the first, which is then stuck.
                    ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                    1,
                    ProducerConfig.MAX_BLOCK_MS_CONFIG,
                    REQUEST_MILLIS / 2,
                    ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                    REQUEST_MILLIS / 2,
                    ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                    REQUEST_MILLIS));
            config.put(ProducerConfig.ACKS_CONFIG, "all");
            producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
            producerMetrics = new KafkaClientMetrics(producer);
            producerMetrics.bindTo(metrics);
        }
        return producer;
    }

    /** A consumer of committed messages that belongs to no group. The caller closes it. */
    public KafkaConsumer<String, byte[]> reader(Map<String, Object> defaults) {
        Map<String, Object> config = clients.consumer(defaults);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /** Closes a reader at once. Kafka would log an error if the thread were interrupted, so that is put off. */
    public static void discard(KafkaConsumer<?, ?> reader) {
        boolean interrupted = Thread.interrupted();
        reader.close(CloseOptions.timeout(Duration.ZERO));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @PreDestroy
    @Override
    public synchronized void close() {
        if (producerMetrics != null) {
            producerMetrics.close();
        }
        if (producer != null) {
            producer.close(PAUSE);
        }
        reconnect();
    }
}

package dev.catchment.runtime.stage;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** Kafka Streams' clients, with two changes that its settings cannot make. */
final class StreamClients implements KafkaClientSupplier {
    private final Workshop workshop;
    private volatile long polledAt = System.nanoTime();

    StreamClients(Workshop workshop) {
        this.workshop = workshop;
    }

    /** The time since a stream thread last asked for messages. */
    Duration silence() {
        return Duration.ofNanos(System.nanoTime() - polledAt);
    }

    /**
     * Names transactions after the instance, and not after its data folder. An instance that comes back with an empty
     * folder thus aborts the transaction that it left open, which would block all readers until it timed out.
     */
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> named = new HashMap<>(config);
        named.computeIfPresent(ProducerConfig.TRANSACTIONAL_ID_CONFIG, (key, id) -> {
            String thread = id.toString().substring(id.toString().lastIndexOf('-'));
            return StageRunner.group(workshop) + "-" + workshop.settings().instance() + thread;
        });
        return new KafkaProducer<>(named, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Waits less for messages while jobs are running, so that their output leaves promptly. */
    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                polledAt = System.nanoTime();
                return super.poll(workshop.pool().patience(timeout));
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }
}

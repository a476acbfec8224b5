package dev.catchment.runtime.stage;

import dev.catchment.runtime.kafka.ClientSettings;
import dev.catchment.runtime.kafka.Topics;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The settings of a stage's Kafka Streams. */
final class StreamSettings {
    private StreamSettings() {}

    static StreamsConfig of(ClientSettings clients, String group, Path folder, int replicas) {
        Map<String, Object> config = new HashMap<>();
        clients.producer(Map.of(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) Transactions.TIMEOUT.toMillis()))
                .forEach((name, value) -> config.put(StreamsConfig.producerPrefix(name), value));
        clients.consumer(Map.of(
                        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 8_000,
                        ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500,
                        // A thread that waits for an answer cannot be stopped, so it must not wait long.
                        ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 20_000,
                        // What one poll brings may go to the changelog in one transaction.
                        ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 2 << 20))
                .forEach((name, value) -> config.put(StreamsConfig.consumerPrefix(name), value));
        clients.admin().forEach((name, value) -> config.put(StreamsConfig.adminClientPrefix(name), value));
        Topics.durability(replicas).forEach((name, value) -> config.put(StreamsConfig.topicPrefix(name), value));
        config.putAll(clients.streams(Map.of(
                StreamsConfig.STATE_DIR_CONFIG,
                folder.toString(),
                StreamsConfig.REPLICATION_FACTOR_CONFIG,
                replicas,
                // Inboxes ask for a commit when it matters. Work that is done within this time skips the changelog.
                StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                1_000,
                StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG,
                Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 24),
                // Messages can be a megabyte each, so the default of a thousand would not fit the heap.
                StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG,
                16,
                // Stores are nearly empty, so a new instance takes its share at once, with no warming up.
                StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG,
                Long.MAX_VALUE,
                StreamsConfig.MAX_TASK_IDLE_MS_CONFIG,
                -1)));
        config.putIfAbsent(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, group);
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return new StreamsConfig(config);
    }
}

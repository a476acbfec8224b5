package dev.catchment.runtime.kafka;

import io.micronaut.context.env.Environment;
import io.micronaut.core.value.PropertyResolver;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The properties of Kafka's clients. Users set any of them as {@code kafka.NAME} for all clients, or as {@code
 * kafka.producer.NAME}, {@code kafka.consumer.NAME}, {@code kafka.admin.NAME} or {@code kafka.streams.NAME} for one kind.
 */
@Singleton
public final class ClientSettings {
    private static final List<String> KINDS = List.of("producer", "consumer", "admin", "streams");

    private static final Map<String, Object> COMMON = Map.of(
            "bootstrap.servers", "127.0.0.1:9092",
            "enable.metrics.push", false,
            "retry.backoff.ms", "20",
            "retry.backoff.max.ms", "250",
            "reconnect.backoff.max.ms", "500");
    private static final Map<String, Object> PRODUCER = Map.of(
            // A level makes four hops, so these waits would be most of a small problem's time.
            "retry.backoff.ms", "2", "linger.ms", "0", "compression.type", "lz4", "send.buffer.bytes", "-1");
    private static final Map<String, Object> CONSUMER = Map.of(
            "allow.auto.create.topics", "false",
            "receive.buffer.bytes", "-1");

    /** An admin client that falls back on its bootstrap servers does so in a busy loop for as long as they are away. */
    private static final Map<String, Object> ADMIN = Map.of("metadata.recovery.strategy", "none");

    private final PropertyResolver properties;

    public ClientSettings(Environment environment) {
        this.properties = environment;
    }

    /** The given defaults, under what the user set. */
    public Map<String, Object> producer(Map<String, Object> defaults) {
        return merge(PRODUCER, defaults, "producer", ProducerConfig.configNames());
    }

    public Map<String, Object> consumer(Map<String, Object> defaults) {
        return merge(CONSUMER, defaults, "consumer", ConsumerConfig.configNames());
    }

    public Map<String, Object> admin() {
        return merge(ADMIN, Map.of(), "admin", AdminClientConfig.configNames());
    }

    public Map<String, Object> streams(Map<String, Object> defaults) {
        return merge(Map.of(), defaults, "streams", StreamsConfig.configDef().names());
    }

    private Map<String, Object> merge(
            Map<String, Object> ofKind, Map<String, Object> defaults, String kind, Set<String> known) {
        Map<String, Object> config = new HashMap<>(COMMON);
        config.putAll(ofKind);
        config.putAll(defaults);
        config.putAll(under("kafka", known));
        config.putAll(under("kafka." + kind, known));
        return config;
    }

    private Map<String, Object> under(String prefix, Set<String> known) {
        Map<String, Object> found = new HashMap<>();
        // Plug-ins have properties that Kafka does not list. A variable's name is ambiguous, so look up those it does.
        Set<String> names = new HashSet<>(known);
        names.addAll(properties.getProperties(prefix).keySet());
        names.removeIf(name -> KINDS.stream().anyMatch(kind -> name.startsWith(kind + ".")));
        for (String name : names) {
            if (properties.containsProperty(prefix + "." + name)) {
                properties.getProperty(prefix + "." + name, String.class).ifPresent(value -> found.put(name, value));
            }
        }
        return found;
    }
}

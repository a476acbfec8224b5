package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads the committed messages of topics from their beginning, with Kafka's plain consumer. */
final class Tap implements AutoCloseable {
    private final KafkaConsumer<String, byte[]> consumer;
    private final List<ConsumerRecord<String, byte[]>> seen = new ArrayList<>();

    Tap(String broker, String... topics) {
        consumer = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        broker,
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest",
                        "fetch.max.wait.ms",
                        50),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        Api.eventually(() -> assertThat(consumer.listTopics()).containsKeys(topics));
        consumer.assign(Stream.of(topics)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList());
    }

    /** All that has been committed so far. */
    List<ConsumerRecord<String, byte[]>> messages() {
        consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
            while (consumer.position(partition) < end) {
                consumer.poll(Duration.ofMillis(20)).forEach(seen::add);
            }
        });
        return List.copyOf(seen);
    }

    /** The values so far under a key, each joined from its slices as the manual says. */
    List<byte[]> values(String key) {
        List<byte[]> values = new ArrayList<>();
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        for (ConsumerRecord<String, byte[]> message : messages()) {
            if (key.equals(message.key())) {
                value.writeBytes(message.value());
                if (header(message, "part").equals(header(message, "parts"))) {
                    values.add(value.toByteArray());
                    value.reset();
                }
            }
        }
        return values;
    }

    /** Waits for a value under a key, which must be the only one. */
    byte[] awaitValue(String key) {
        Api.eventually(
                () -> assertThat(values(key)).as("the values under %s", key).isNotEmpty());
        assertThat(values(key)).as("the values under %s", key).hasSize(1);
        return values(key).get(0);
    }

    /** A header's text; a message with no headers is part 1 of 1. */
    static String header(ConsumerRecord<?, ?> message, String name) {
        Header header = message.headers().lastHeader(name);
        return header == null ? "1" : new String(header.value(), UTF_8);
    }

    @Override
    public void close() {
        consumer.close();
    }
}

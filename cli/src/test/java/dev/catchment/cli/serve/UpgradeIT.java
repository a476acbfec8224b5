package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.internal.HeartbeatRecord;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

/**
 * The topics that release 0.1.0 left, with the stores' changelogs, after its stages had been stopped one after another.
 * Each problem has the second mass that {@link #problem} is given here.
 */
class UpgradeIT {
    @Test
    void finishedProblemsAreServedAndUnfinishedOnesFinish() throws Exception {
        JsonNode topics;
        try (InputStream recorded = new GZIPInputStream(getClass().getResourceAsStream("topics-0.1.0.json.gz"))) {
            topics = Samples.parse(recorded.readAllBytes());
        }
        // The recording grows older, and must not expire.
        try (Rig rig = new Rig(Map.of("catchment.retention", "36500d", "catchment.topics.partitions", 1));
                Admin admin = rig.admin()) {
            rig.withBroker(List.of());
            restore(topics, rig, admin);
            byte[] oldResult;
            try (Tap results = new Tap(rig.broker(), "catchment.results-json")) {
                oldResult = results.awaitValue("done");
            }
            Api api = Rig.api(rig.add(Service.values()), Service.GATEWAY);
            api.awaitReady();

            assertThat(api.get("/v1/problems/done/result").expect(200).body()).isEqualTo(oldResult);
            for (String file : List.of("cells.csv", "partition.geojson", "problem")) {
                api.get("/v1/problems/done/" + file).expect(200);
            }
            api.submit("done", problem(1));
            api.put("done", problem(2)).expect(409);
            api.get("/v1/problems/deleted").expect(404);
            Samples.assertSolves(api.awaitResult("stored"), problem(3));
            Samples.assertSolves(api.awaitResult("laid"), problem(5));
            Samples.assertSolves(api.awaitResult("queued"), problem(6));
            api.submit("deleted", problem(8));
            Samples.assertSolves(api.awaitResult("deleted"), problem(8));
            assertThat(List.of("cancelled", "withdrawn"))
                    .allMatch(id -> api.status(id).get("state").asText().equals("cancelled"));
            try (Tap results = new Tap(rig.broker(), "catchment.results-json")) {
                assertThat(results.messages())
                        .map(ConsumerRecord::key)
                        .containsExactlyInAnyOrder(
                                "done", "deleted", "stored", "cancelled", "laid", "queued", "withdrawn", "deleted");
            }
            ConfigResource problems = new ConfigResource(ConfigResource.Type.TOPIC, "catchment.problems");
            assertThat(admin.describeConfigs(List.of(problems))
                            .all()
                            .get()
                            .get(problems)
                            .get("message.timestamp.type")
                            .value())
                    .isEqualTo("LogAppendTime");
        }
    }

    @Test
    void nothingIsTakenOrSolvedWhileAStageOfTheFirstReleaseRuns() throws Exception {
        try (Rig rig = new Rig(Map.of());
                Producer<String, byte[]> producer = rig.producer(Map.of())) {
            Api api = Rig.api(rig.withBroker(List.of(Service.GATEWAY)), Service.GATEWAY);
            long later = System.currentTimeMillis() + Api.PATIENCE.toMillis();
            Consumer<Boolean> beat = leaving -> producer.send(new ProducerRecord<>(
                    "catchment.internal.heartbeats",
                    "old",
                    Wire.encode(new HeartbeatRecord("auction", "old", later, leaving, 0.0, 0.0, 0.0, 0))));
            beat.accept(false);
            Api grid = Rig.api(rig.add(Service.GRID), Service.GRID);

            Api.eventually(() -> {
                beat.accept(false);
                assertThat(grid.get("/health").expect(503).text())
                        .contains("an earlier release still runs the auction stage");
                assertThat(api.put("early", problem(1)).expect(503).text()).contains("an earlier release");
            });
            beat.accept(true);
            grid.awaitReady();
            api.submit("early", problem(1));
        }
    }

    private static void restore(JsonNode topics, Rig rig, Admin admin) throws Exception {
        try (Producer<String, byte[]> producer = rig.producer(Map.of("max.in.flight.requests.per.connection", 1))) {
            for (JsonNode topic : topics) {
                String name = topic.get("topic").asText();
                Map<String, String> kept = Map.of(
                        "retention.ms", "-1", "cleanup.policy", name.endsWith("changelog") ? "compact" : "delete");
                admin.createTopics(List.of(new NewTopic(name, 1, (short) 1).configs(kept)))
                        .all()
                        .get();
                for (JsonNode message : topic.get("messages")) {
                    ProducerRecord<String, byte[]> record = new ProducerRecord<>(
                            name,
                            0,
                            message.get("time").asLong(),
                            new String(message.get("key").binaryValue(), UTF_8),
                            message.get("value").binaryValue());
                    message.get("headers")
                            .properties()
                            .forEach(header -> record.headers()
                                    .add(
                                            header.getKey(),
                                            header.getValue().asText().getBytes(UTF_8)));
                    producer.send(record);
                }
                if (topic.get("read").asLong() > 0) {
                    admin.alterConsumerGroupOffsets(
                                    "catchment.grid",
                                    Map.of(
                                            new TopicPartition(name, 0),
                                            new OffsetAndMetadata(
                                                    topic.get("read").asLong())))
                            .all()
                            .get();
                }
            }
        }
    }

    private static String problem(int mass) {
        return "{\"targets\": [{\"position\": [0.2, 0.3]}, {\"position\": [0.7, 0.6], \"mass\": %d}], \"tolerance\": 1e-5}"
                .formatted(mass);
    }
}

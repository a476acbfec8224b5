package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.internal.HeartbeatRecord;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The topics that each release left, with the stores' changelogs, after its stages had been stopped one after another.
 * Each problem has the second mass that {@link #problem} is given here, or else is one of {@link #PLANS}.
 *
 * <p>The recording of 0.2.0 is wound back to before the shifts stage read the surveys of "stored", the large result of
 * "unannounced" and the drawing of "undrawn". The level of "halfway-points" and a batch of "halfway-limits" were moved
 * from the auction's topic into its inbox. The register notes that "laid" was started again once, as after an upgrade
 * from 0.1.0.
 */
class UpgradeIT {
    private static final String THREE = "'targets': [[3, 4], [18, 6], [11, 15]]";

    /** Release 0.2.0 finished each as "done-" and its name, and left each unfinished as "halfway-" and its name. */
    private static final Map<String, String> PLANS = Map.of(
            "points", overPoints(false, THREE),
            "whole", overPoints(true, THREE + ", 'slack': 0.1"),
            "limits",
                    overPoints(
                            false,
                            "'targets': [{'position': [3, 4], 'max': 5}, {'position': [18, 6], 'min': 9}], 'reach': 8"),
            "count", overPoints(false, "'targets': {'count': 3}"));

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void finishedProblemsAreServedAndUnfinishedOnesFinish(String release) throws Exception {
        JsonNode topics;
        try (InputStream recorded =
                new GZIPInputStream(getClass().getResourceAsStream("topics-" + release + ".json.gz"))) {
            topics = Samples.parse(recorded.readAllBytes());
        }
        // The recording grows older, and must not expire.
        try (Rig rig = new Rig(Map.of("catchment.retention", "36500d", "catchment.topics.partitions", 1));
                Admin admin = rig.admin()) {
            rig.withBroker(List.of());
            restore(topics, rig, admin);
            Api api = Rig.api(rig.add(Service.values()), Service.GATEWAY);
            api.awaitReady();

            assertServedAsBefore(api, topics, "done", problem(1));
            api.put("done", problem(2)).expect(409);
            api.get("/v1/problems/deleted").expect(404);
            Samples.assertSolves(api.awaitResult("stored"), problem(3));
            Samples.assertSolves(api.awaitResult("laid"), problem(5));
            Samples.assertSolves(api.awaitResult("queued"), problem(6));
            api.submit("deleted", problem(8));
            Samples.assertSolves(api.awaitResult("deleted"), problem(8));
            assertThat(List.of("cancelled", "withdrawn"))
                    .allMatch(id -> api.status(id).get("state").asText().equals("cancelled"));
            List<String> ended = new ArrayList<>(
                    List.of("done", "deleted", "stored", "cancelled", "laid", "queued", "withdrawn", "deleted"));
            if (release.equals("0.2.0")) {
                ended.addAll(assertPlansEnd(api, topics));
            }
            try (Tap results = new Tap(rig.broker(), "catchment.results-json")) {
                assertThat(results.messages()).map(ConsumerRecord::key).containsExactlyInAnyOrderElementsOf(ended);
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

    /** Checks the problems that only the recording of 0.2.0 has, and returns their ids. */
    private static List<String> assertPlansEnd(Api api, JsonNode topics) throws IOException {
        List<String> ids = new ArrayList<>(List.of("undrawn", "unannounced"));
        for (Map.Entry<String, String> plan : PLANS.entrySet()) {
            String done = "done-" + plan.getKey();
            String halfway = "halfway-" + plan.getKey();
            assertServedAsBefore(api, topics, done, plan.getValue());
            assertLocatesAsAssigned(api, done);
            Samples.assertSolves(api.awaitResult(halfway), plan.getValue());
            assertLocatesAsAssigned(api, halfway);
            ids.addAll(List.of(done, halfway));
        }
        assertServedAsBefore(api, topics, "undrawn", PLANS.get("whole"));
        assertThat(api.awaitResult("unannounced").get("cells")).hasSize(300);
        Api.eventually(() -> assertThat(List.of("undrawn", "unannounced"))
                .noneMatch(id -> api.status(id).path("drawing").asBoolean()));
        api.get("/v1/problems/done-points/levels/1").expect(200);
        return ids;
    }

    private static void assertServedAsBefore(Api api, JsonNode topics, String id, String problem) throws IOException {
        JsonNode recorded = topics.valueStream()
                .filter(topic -> topic.get("topic").asText().equals("catchment.results-json"))
                .flatMap(topic -> topic.get("messages").valueStream())
                .filter(message -> key(message).equals(id))
                .findFirst()
                .orElseThrow();
        assertThat(api.get("/v1/problems/" + id + "/result").expect(200).body())
                .isEqualTo(recorded.get("value").binaryValue());
        for (String file : List.of("cells.csv", "partition.geojson", "partition.svg", "problem")) {
            api.get("/v1/problems/" + id + "/" + file).expect(200);
        }
        api.submit(id, problem);
    }

    /** Each point goes where its first largest share in assignments.csv does. */
    private static void assertLocatesAsAssigned(Api api, String id) {
        Map<Integer, String[]> main = new HashMap<>();
        api.get("/v1/problems/" + id + "/assignments.csv")
                .expect(200)
                .text()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(row -> main.merge(
                        Integer.parseInt(row[0]) - 1,
                        row,
                        (best, next) -> Double.parseDouble(next[3]) > Double.parseDouble(best[3]) ? next : best));
        assertThat(main)
                .hasSize(23)
                .allSatisfy((point, row) -> assertThat(
                                Samples.parse(api.get("/v1/problems/" + id + "/locate?at=" + position(point))
                                                .expect(200)
                                                .body())
                                        .get("id")
                                        .asText())
                        .isEqualTo(row[2]));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void nothingIsTakenOrSolvedWhileAStageOfAnEarlierReleaseRuns(int format) throws Exception {
        try (Rig rig = new Rig(Map.of());
                Producer<String, byte[]> producer = rig.producer(Map.of())) {
            Api api = Rig.api(rig.withBroker(List.of(Service.GATEWAY)), Service.GATEWAY);
            long later = System.currentTimeMillis() + Api.PATIENCE.toMillis();
            Consumer<Boolean> beat = leaving -> producer.send(new ProducerRecord<>(
                    "catchment.internal.heartbeats",
                    "old",
                    Wire.encode(new HeartbeatRecord("auction", "old", later, leaving, 0.0, 0.0, 0.0, format))));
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
                            key(message),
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

    private static String key(JsonNode message) {
        return new String(Base64.getDecoder().decode(message.get("key").asText()), UTF_8);
    }

    private static String position(int point) {
        return point * 7 % 23 + "," + point * point % 19;
    }

    private static String overPoints(boolean whole, String keys) {
        List<String> points = IntStream.range(0, 23)
                .mapToObj(point -> "[" + position(point) + "]")
                .toList();
        return "{'density': {'type': 'points', 'whole': %s, 'points': %s}, %s}"
                .formatted(whole, points, keys)
                .replace('\'', '"');
    }

    private static String problem(int mass) {
        return "{\"targets\": [{\"position\": [0.2, 0.3]}, {\"position\": [0.7, 0.6], \"mass\": %d}], \"tolerance\": 1e-5}"
                .formatted(mass);
    }
}

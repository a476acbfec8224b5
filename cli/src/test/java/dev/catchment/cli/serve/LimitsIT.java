package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catchment.runtime.Service;
import dev.catchment.schemas.ResultRecord;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A pipeline whose operator has set every limit low. */
class LimitsIT {
    private static final int HISTORY = 2;

    @TempDir
    static Path data;

    private static Rig rig;
    private static Api api;

    @BeforeAll
    static void start() {
        rig = new Rig(Map.of(
                "catchment.data", data.toString(),
                "catchment.gateway.history", HISTORY,
                "catchment.limits.box-ceiling", 5000,
                "kafka.producer.transaction.timeout.ms", 3000,
                "broker.quota.window.num", 2));
        api = Rig.api(rig.withBroker(List.of(Service.values())), Service.GATEWAY);
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @Test
    void aResultThatNoTransactionCouldHoldGetsThroughAQuotaOnceAndLeavesTheDisk() throws Exception {
        String problem = Samples.heavy(4);
        try (Admin admin = rig.admin()) {
            api.awaitResult(submit("light", Samples.small(1)));
            Rig.throttle(admin, 2e6);
            api.awaitEnd(submit("heavy", problem));
            Rig.throttle(admin, null);
        }

        Samples.assertSolves(api.awaitResult("heavy"), problem);
        try (Tap json = new Tap(rig.broker(), "catchment.results-json");
                Tap avro = new Tap(rig.broker(), "catchment.results");
                Tap partitions = new Tap(rig.broker(), "catchment.partitions")) {
            Samples.assertSolves(Samples.parse(json.awaitValue("heavy")), problem);
            assertThat(ResultRecord.fromByteBuffer(ByteBuffer.wrap(avro.awaitValue("heavy")))
                            .getId())
                    .isEqualTo("heavy");
            partitions.awaitValue("heavy");
        }
        // RocksDB's own files are about 200 KB for each of the 6 stores of ids.
        await().atMost(Api.PATIENCE)
                .ignoreExceptions()
                .until(() -> FileUtils.sizeOfDirectory(data.resolve("stores").toFile()) < 2 << 20);
    }

    @Test
    void aProblemCannotRaiseTheCeilingOnBoxesAndIsToldOfIt() {
        String settings = "\"method\": \"classic\", \"resolution\": 65536, \"maxBoxes\": ";
        JsonNode greedy = api.awaitResult(submit("greedy", Samples.random(1, 6, settings + 100_000_000)));
        JsonNode modest = api.awaitResult(submit("modest", Samples.random(1, 6, settings + 3000)));

        assertThat(greedy.get("stopReason").asText()).isEqualTo("box-limit");
        assertThat(greedy.get("levels").findValues("boxes")).allMatch(boxes -> boxes.asLong() <= 5000);
        assertThat(greedy.get("warnings").toString()).contains("at most 5000 boxes", "catchment.limits.box-ceiling");
        Samples.assertSolves(modest, Samples.random(1, 6, settings + 3000));
    }

    @Test
    void anIdThatHasLeftTheListStillAnswersAndCanBeFreed() {
        submit("first", Samples.small(1));
        Api.eventually(() -> assertThat(api.awaitEnd("first").has("drawing")).isFalse());
        JsonNode first = api.awaitEnd("first");
        for (int number = 0; number < HISTORY; number++) {
            api.awaitEnd(submit("later-" + number, Samples.small(number)));
        }

        awaitUnlisted("first");
        api.put("first", Samples.small(2)).expect(409);
        awaitUnlisted("first");
        assertThat(api.awaitEnd(submit("first", Samples.small(1)))).isEqualTo(first);
        Samples.assertSolves(api.awaitResult("first"), Samples.small(1));
        awaitUnlisted("first");
        api.send("DELETE", "/v1/problems/first", "").expect(204);
        Samples.assertSolves(api.awaitResult(submit("first", Samples.small(2))), Samples.small(2));
    }

    private static void awaitUnlisted(String id) {
        Api.eventually(() -> assertThat(api.get("/v1/problems").json().findValuesAsText("id"))
                .doesNotContain(id));
    }

    private static String submit(String id, String problem) {
        api.submit(id, problem);
        return id;
    }
}

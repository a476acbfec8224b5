package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catchment.runtime.Ports;
import dev.catchment.runtime.Service;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work that does not move shows in health checks, metrics and alerts. {@code -Dalerts.wait=true} keeps the rules' own delays. */
class StuckIT {
    private static final boolean WAIT = Boolean.getBoolean("alerts.wait");

    private static Rig rig;
    private static Api api;

    @BeforeAll
    static void start() {
        rig = new Rig(Map.of("catchment.topics.partitions", 1, "catchment.limits.time-ceiling", "1s"));
        api = Rig.api(
                rig.withBroker(List.of(Service.GATEWAY, Service.GRID, Service.INTERIOR, Service.SHIFTS)),
                Service.GATEWAY);
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @Test
    void aStageThatCannotGetAtItsWorkSaysSoUntilItCan() throws Exception {
        try (Deployment stage = rig.add(Map.of("catchment.stall-time", "4s"), List.of(Service.AUCTION));
                Producer<String, byte[]> blocker =
                        rig.producer(Map.of("transactional.id", "blocker", "transaction.timeout.ms", 600_000))) {
            Api auction = Rig.api(stage, Service.AUCTION);
            Api.eventually(() -> assertThat(auction.metric("kafka_consumer_fetch_manager_records_consumed_total"))
                    .isNotNegative());
            blocker.initTransactions();
            blocker.beginTransaction();
            blocker.send(new ProducerRecord<>("catchment.internal.auction", "open", new byte[1]))
                    .get();
            api.submit("held", Samples.small(1));

            Api.eventually(() -> assertThat(auction.get("/health").expect(503).text())
                    .contains("stuck", "catchment.internal.auction-0"));
            assertThat(auction.metric("catchment_stalled")).isOne();
            assertThat(api.metric("catchment_oldest_problem_age_seconds")).isPositive();
            assertThat(api.metric("kafka_producer_record_send_total")).isNotNegative();

            blocker.abortTransaction();
            assertThat(api.awaitEnd("held").get("state").asText()).isEqualTo("succeeded");
            auction.awaitReady();
            Api.eventually(() -> assertThat(api.metric("catchment_oldest_problem_age_seconds"))
                    .isZero());
        }
    }

    @Test
    void aProblemCannotRaiseTheCeilingOnTime() {
        String endless =
                Samples.random(1, 40, "\"method\": \"classic\", \"resolution\": 16777216, \"timeLimit\": 3600");
        api.submit("endless", endless);

        try (Deployment stage = rig.add(Service.AUCTION)) {
            JsonNode result = api.awaitResult("endless");
            assertThat(result.get("stopReason").asText()).isEqualTo("time-limit");
            assertThat(result.get("warnings").toString()).contains("catchment.limits.time-ceiling");
        }
    }

    @Test
    void prometheusRaisesTheAlarmForAStoppedStage(@TempDir Path folder) throws Exception {
        Tools.assume("prometheus --version");
        String rules = Files.readString(Path.of("../deploy/helm/catchment/files/alerts.yml"));
        Files.writeString(folder.resolve("alerts.yml"), WAIT ? rules : rules.replaceAll("for: \\w+", "for: 0s"));
        Files.writeString(
                folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 1s, evaluation_interval: 1s}
                rule_files: [alerts.yml]
                scrape_configs: [{job_name: catchment, metrics_path: /prometheus, static_configs: [{targets: ["%s"]}]}]
                """.formatted(api.address().getAuthority()));
        int port = Ports.free();
        Process prometheus = new ProcessBuilder(
                        "prometheus", "--config.file=prometheus.yml", "--web.listen-address=127.0.0.1:" + port)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(WAIT ? 5 : 2))
                    .pollInterval(Duration.ofMillis(500))
                    .untilAsserted(() -> {
                        JsonNode alerts = Api.at(port)
                                .get("/api/v1/alerts")
                                .expect(200)
                                .json()
                                .at("/data/alerts");
                        assertThat(alerts)
                                .filteredOn(alert -> alert.get("state").asText().equals("firing"))
                                .map(alert -> alert.at("/labels/alertname").asText() + " "
                                        + alert.at("/labels/stage").asText())
                                .containsExactly("CatchmentStageMissing auction");
                    });
            assertThat(Api.at(port).get("/api/v1/rules").json().findValuesAsText("health"))
                    .isNotEmpty()
                    .containsOnly("ok");
        } finally {
            prometheus.destroyForcibly().onExit().join();
        }
    }
}

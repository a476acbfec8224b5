package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that requires SASL, and a gateway that requires a key. */
class SecuredIT {
    private static final String PASSWORD = "a-password-for-this-test";
    private static final String KEY = "a-key-for-this-test";
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"catchment\" password=\"%s\"";

    @Test
    void runsWithTheRightSecretsOnlyAndLogsNone(@TempDir Path folder) throws IOException {
        int kafka = Ports.free();
        Path config =
                Files.writeString(folder.resolve("secured.yml"), """
                kafka:
                  security.protocol: SASL_PLAINTEXT
                  sasl.mechanism: PLAIN
                broker:
                  listener.security.protocol.map: CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
                  sasl.enabled.mechanisms: PLAIN
                  sasl.mechanism.inter.broker.protocol: PLAIN
                  listener.name.clients.plain.sasl.jaas.config: %s user_catchment="%s";
                """.formatted(LOGIN.formatted(PASSWORD), PASSWORD));
        try (Server all = new Server(
                        folder.resolve("all"),
                        environment(PASSWORD),
                        "--kafka-port=" + kafka,
                        "--config=" + config,
                        "--prefix=secured",
                        "--partitions=1");
                Server stranger = new Server(
                        folder.resolve("stranger"),
                        environment("wrong-" + PASSWORD),
                        "auction",
                        "--kafka=127.0.0.1:" + kafka,
                        "--config=" + config)) {
            all.api().awaitReady();
            all.api().put("secured", Samples.small(1)).expect(401);
            all.api().with("X-API-Key", "wrong").get("/v1/problems").expect(401);
            for (String path : List.of("//v1/problems", "/%761/problems", "/./v1/problems", "/V1/problems")) {
                assertThat(all.api().get(path).status()).as(path).isBetween(400, 404);
            }
            Api api = all.api().with("Authorization", "Bearer " + KEY);
            api.submit("secured", Samples.small(1));
            Samples.assertSolves(api.awaitResult("secured"), Samples.small(1));
            Api.eventually(() ->
                    assertThat(stranger.api().get("/health").expect(503).text()).contains("Authentication failed"));

            all.terminate();
            assertThat(all.log()).contains("problem=secured Succeeded").doesNotContain(PASSWORD, KEY, " ERROR Stage");
            assertThat(stranger.log()).doesNotContain(PASSWORD, KEY);
        }
    }

    private static Map<String, String> environment(String password) {
        return Map.of(
                "KAFKA_SASL_JAAS_CONFIG",
                LOGIN.formatted(password) + ";",
                "CATCHMENT_GATEWAY_API_KEY",
                KEY,
                "CATCHMENT_LOG",
                "trace");
    }
}

package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Service;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A gateway whose broker or stages are away. */
class OutageIT {
    @Test
    void refusesWhatItCannotHoldAndLosesNothingThatItTook(@TempDir Path data) {
        try (Rig rig = new Rig(Map.of("catchment.data", data.toString(), "catchment.gateway.backlog", 2))) {
            Api api = Rig.api(rig.add(Service.GATEWAY), Service.GATEWAY);
            assertAway(api);

            Deployment broker = rig.withBroker(List.of());
            api.awaitReady();
            api.submit("kept", Samples.small(1));
            api.submit("cancelled", Samples.small(2));
            assertThat(api.put("third", Samples.small(3)).expect(429).header("Retry-After"))
                    .isEqualTo("5");
            assertThat(api.get("/v1/stages").json().at("/stages/0/lag").asInt()).isEqualTo(2);
            api.send("POST", "/v1/problems/cancelled/cancel", "").expect(200);

            broker.close();
            assertAway(api);
            assertThat(api.status("kept").get("state").asText()).isEqualTo("queued");

            Api restarted = Rig.api(rig.withBroker(List.of(Service.values())), Service.GATEWAY);
            Samples.assertSolves(restarted.awaitResult("kept"), Samples.small(1));
            assertThat(restarted.awaitEnd("cancelled").get("state").asText()).isEqualTo("cancelled");
            api.awaitReady();
            assertThat(api.awaitEnd("kept").get("state").asText()).isEqualTo("succeeded");
        }
    }

    private static void assertAway(Api api) {
        assertThat(api.put("refused", Samples.small(4)).expect(503).header("Retry-After"))
                .isNotEmpty();
        Api.eventually(() -> api.get("/health").expect(503));
        api.get("/health/liveness").expect(200);
    }
}

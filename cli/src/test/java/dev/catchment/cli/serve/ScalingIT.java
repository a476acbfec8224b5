package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Service;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Several instances of a service, which share nothing but Kafka. */
class ScalingIT {
    @Test
    void instancesJoinShareOneProblemAndLeave() {
        try (Rig rig = new Rig(Map.of())) {
            Deployment first = rig.withBroker(List.of(Service.values()));
            Api gateway = Rig.api(first, Service.GATEWAY);
            gateway.submit("joined", Samples.large(1));
            Deployment second = rig.add(Service.GATEWAY, Service.GRID, Service.INTERIOR);
            Api other = Rig.api(second, Service.GATEWAY);
            List<Api> workers = Stream.of(first, second)
                    .flatMap(deployment ->
                            Stream.of(Rig.api(deployment, Service.GRID), Rig.api(deployment, Service.INTERIOR)))
                    .toList();
            other.awaitReady();
            Samples.assertSolves(other.awaitResult("joined"), Samples.large(1));
            Api.eventually(() -> assertThat(workers).allSatisfy(worker -> {
                worker.get("/health").expect(200);
                assertThat(worker.metric("catchment_partitions")).isOne();
            }));

            List<Double> before = workers.stream().map(ScalingIT::boxes).toList();
            other.submit("shared", Samples.large(2));
            Samples.assertSolves(gateway.awaitResult("shared"), Samples.large(2));
            assertThat(workers)
                    .zipSatisfy(
                            before, (worker, boxes) -> assertThat(boxes(worker)).isGreaterThan(boxes));
            assertThat(other.get("/v1/stages").json().findValuesAsText("instances"))
                    .containsExactly("2", "1", "2", "1");

            other.submit("left", Samples.large(3));
            second.close();
            Samples.assertSolves(gateway.awaitResult("left"), Samples.large(3));
        }
    }

    private static double boxes(Api worker) {
        return worker.metric("catchment_boxes_total");
    }
}

package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Service;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Many problems leave nothing behind. The long form is {@code -Dendurance.problems=1000}. */
class EnduranceIT {
    private static final int PROBLEMS = Integer.getInteger("endurance.problems", 200);
    private static final int AT_ONCE = 20;

    /** Far less than the boxes of the problems between the two readings. */
    private static final long HEAP_SLACK = 24 << 20;

    private static final int SMALL_RECORD = 300;

    @Test
    void storesHoldNoBoxesAndTheHeapStaysLevel() {
        try (Rig rig = new Rig(Map.of())) {
            Deployment deployment = rig.withBroker(List.of(Service.values()));
            Api api = Rig.api(deployment, Service.GATEWAY);
            solve(api, 0, 100);
            long early = heap();
            solve(api, 100, PROBLEMS);

            Api.eventually(() -> assertThat(Rig.STAGES)
                    .allMatch(stage -> Rig.api(deployment, stage).metric("catchment_stored_bytes") == 0));
            long late = heap();
            System.out.printf("heap: %d MB after 100 problems, %d MB after %d%n", early >> 20, late >> 20, PROBLEMS);
            assertThat(late).isLessThan(early + HEAP_SLACK);
            try (Tap inboxes = new Tap(
                            rig.broker(),
                            Rig.STAGES.stream()
                                    .map(stage -> "catchment." + stage.code() + "-inbox-changelog")
                                    .toArray(String[]::new));
                    Tap ids = new Tap(
                            rig.broker(), "catchment.grid-register-changelog", "catchment.shifts-endings-changelog")) {
                Api.eventually(() -> assertThat(contents(inboxes)).isEmpty());
                assertThat(contents(ids).values()).hasSize(2 * PROBLEMS).allMatch(size -> size < SMALL_RECORD);
            }
        }
    }

    private static void solve(Api api, int from, int to) {
        for (int number = from; number < to + AT_ONCE; number++) {
            if (number < to) {
                api.submit("problem-" + number, Samples.small(number));
            }
            if (number - AT_ONCE >= from) {
                assertThat(api.awaitEnd("problem-" + (number - AT_ONCE))
                                .get("state")
                                .asText())
                        .isEqualTo("succeeded");
            }
        }
    }

    /** The size of each value that the stores hold, as their changelogs tell. */
    private static Map<String, Integer> contents(Tap changelogs) {
        Map<String, Integer> sizes = new HashMap<>();
        changelogs
                .messages()
                .forEach(message -> sizes.compute(
                        message.topic() + message.partition() + message.key(),
                        (key, old) -> message.value() == null ? null : message.value().length));
        return sizes;
    }

    private static long heap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}

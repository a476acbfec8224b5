package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catchment.runtime.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the broker and each service in turn while problems keep coming. It prints how soon work resumed each time.
 * The long form is {@code -Dfault.rounds=4 -Dfault.problems=200}.
 */
class FaultIT {
    private static final int ROUNDS = Integer.getInteger("fault.rounds", 1);
    private static final int PROBLEMS = Integer.getInteger("fault.problems", 20);
    private static final int UNDER_WAY = 4;
    private static final List<String> ROLES = List.of("grid", "auction", "broker", "interior", "shifts", "gateway");

    private final int kafka = Ports.free();
    private final Map<String, Server> servers = new LinkedHashMap<>();
    private final Set<Integer> accepted = new TreeSet<>();
    private int offered;

    @AfterEach
    void stop() {
        servers.values().forEach(Server::close);
    }

    @Test
    void everyAcceptedProblemGetsExactlyOneRightResult(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws IOException {
        for (String role : ROLES) {
            String cluster = role.equals("broker") ? "--kafka-port=" + kafka : "--kafka=127.0.0.1:" + kafka;
            servers.put(role, new Server(folder.resolve(role), Map.of(), role, cluster, "--partitions=2"));
        }
        servers.get("gateway").api().awaitReady();
        try (Tap results = new Tap("127.0.0.1:" + kafka, "catchment.results-json")) {
            awaitFreshResult(results);
            for (int kill = 0; kill < ROUNDS * ROLES.size(); kill++) {
                String role = ROLES.get(kill % ROLES.size());
                // Each round, another stage comes back with nothing.
                boolean erased = role.equals(
                        List.of("auction", "shifts", "grid", "interior").get(kill / ROLES.size() % 4));
                offer(UNDER_WAY);
                killAndRestart(role, erased, results);
            }
            while (accepted.size() < PROBLEMS) {
                awaitFreshResult(results);
            }
            accepted.forEach(number -> results.awaitValue("problem-" + number));

            assertThat(results.messages()).map(ConsumerRecord::key).doesNotHaveDuplicates();
            for (int number : accepted) {
                Samples.assertSolves(Samples.parse(results.awaitValue("problem-" + number)), problem(number));
                assertThat(servers.get("gateway")
                                .api()
                                .awaitEnd("problem-" + number)
                                .get("state")
                                .asText())
                        .isEqualTo("succeeded");
            }
            System.out.printf("%d of %d problems were accepted, and each has one result%n", accepted.size(), offered);
        }
    }

    private void killAndRestart(String role, boolean erased, Tap results) throws IOException {
        Server server = servers.get(role);
        server.kill();
        if (erased) {
            server.eraseData();
        }
        long restarted = System.nanoTime();
        server.start();
        awaitFreshResult(results);
        System.out.printf(
                "%s%s: a new problem was solved %.1f s after the restart%n",
                role, erased ? " (empty folder)" : "", (System.nanoTime() - restarted) / 1e9);
    }

    /** Keeps problems coming until one that was sent after this call has its result. */
    private void awaitFreshResult(Tap results) {
        int first = offered;
        await().atMost(Api.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .pollInSameThread()
                .until(() -> {
                    offer(accepted.stream().filter(number -> number >= first).count() < UNDER_WAY ? 1 : 0);
                    return accepted.stream()
                            .anyMatch(number -> number >= first
                                    && !results.values("problem-" + number).isEmpty());
                });
    }

    private void offer(int count) {
        for (int i = 0; i < count; i++, offered++) {
            int status = servers.get("gateway")
                    .api()
                    .put("problem-" + offered, problem(offered))
                    .status();
            assertThat(status).isIn(0, 202, 503);
            if (status == 202) {
                accepted.add(offered);
            }
        }
    }

    private static String problem(int number) {
        return number % 8 == 5 ? Samples.large(number) : Samples.small(number);
    }
}

package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catchment.runtime.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.metadata.storage.Formatter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Harms a cluster of three brokers, and the services on it, while problems keep coming. It prints how soon work resumed
 * each time. The long form is {@code -Dfault.rounds=3 -Dfault.problems=200}.
 */
class FaultIT {
    private static final int ROUNDS = Integer.getInteger("fault.rounds", 1);
    private static final int PROBLEMS = Integer.getInteger("fault.problems", 20);
    private static final int UNDER_WAY = 4;
    private static final int BROKERS = 3;
    private static final double THROTTLED_BYTES = 1e6;

    /** The long form gives each service a process, and keeps spare stages that take over from a frozen one. */
    private static final List<String> PROCESSES = ROUNDS == 1
            ? List.of("gateway grid", "auction interior shifts")
            : List.of("gateway", "grid", "auction", "interior", "shifts", "auction shifts");

    private final List<Server> brokers = new ArrayList<>();
    private final List<Server> services = new ArrayList<>();
    private final Set<Integer> accepted = new TreeSet<>();
    private int offered;

    private int faults;

    @AfterEach
    void stop() {
        services.forEach(Server::close);
        brokers.forEach(Server::close);
    }

    @Test
    void everyAcceptedProblemGetsExactlyOneRightResult(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws Exception {
        String cluster = startBrokers(folder);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", cluster))) {
            await().atMost(Api.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> admin.describeCluster().nodes().get().size() == BROKERS);
            for (String names : PROCESSES) {
                String[] arguments = (names + " --partitions=2 --kafka=" + cluster).split(" ");
                services.add(new Server(folder.resolve(names), Map.of(), arguments));
            }
            gateway().awaitReady();
            harmAndCheck(cluster, admin);
            assertDurable(admin);
        }
    }

    private void harmAndCheck(String cluster, Admin admin) throws Exception {
        try (Tap results = new Tap(cluster, "catchment.results-json")) {
            awaitFreshResult(results);
            for (int round = 0; round < ROUNDS; round++) {
                for (int i = 0; i < services.size(); i++) {
                    // Every other stage comes back with nothing.
                    killService(i, (i + round) % 2 == 1, results);
                }
                freeze(services.size() - 1 - round % services.size(), admin, results);
                Rig.throttle(admin, THROTTLED_BYTES);
                resume("throttled", results);
                for (int i = 0; i < (ROUNDS == 1 ? 1 : BROKERS); i++) {
                    killBroker(i, admin, results);
                }
                Rig.throttle(admin, null);
            }
            while (accepted.size() < PROBLEMS) {
                awaitFreshResult(results);
            }
            accepted.forEach(number -> results.awaitValue("problem-" + number));

            assertThat(results.messages()).map(ConsumerRecord::key).doesNotHaveDuplicates();
            for (int number : accepted) {
                Samples.assertSolves(Samples.parse(results.awaitValue("problem-" + number)), problem(number));
                assertThat(gateway().awaitEnd("problem-" + number).get("state").asText())
                        .isEqualTo("succeeded");
            }
            System.out.printf(
                    "%d of %d problems were accepted, and each has one result after %d faults%n",
                    accepted.size(), offered, faults);
        }
    }

    private String startBrokers(Path folder) throws Exception {
        List<Integer> ports =
                Stream.generate(Ports::free).distinct().limit(2 * BROKERS).toList();
        String voters = IntStream.range(0, BROKERS)
                .mapToObj(node -> node + "@127.0.0.1:" + ports.get(BROKERS + node))
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        for (int node = 0; node < BROKERS; node++) {
            Path home = folder.resolve("broker-" + node);
            String logs = home.resolve("data/kafka").toString();
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(node)
                    .setClusterId(clusterId)
                    .setControllerListenerName("CONTROLLER")
                    .addDirectory(logs)
                    .setMetadataLogDirectory(logs)
                    .run();
            brokers.add(new Server(
                    home,
                    Map.of(),
                    "broker",
                    "--kafka-port=" + ports.get(node),
                    "-Dbroker.node.id=" + node,
                    "-Dbroker.controller.quorum.voters=" + voters,
                    "-Dbroker.listeners=CLIENTS://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d"
                            .formatted(ports.get(node), ports.get(BROKERS + node)),
                    "-Dbroker.broker.session.timeout.ms=6000",
                    "-Dbroker.offsets.topic.replication.factor=3",
                    "-Dbroker.transaction.state.log.replication.factor=3",
                    "-Dbroker.transaction.state.log.min.isr=2"));
        }
        return ports.stream().limit(BROKERS).map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
    }

    private void killService(int index, boolean erased, Tap results) throws IOException {
        offer(UNDER_WAY);
        Server server = services.get(index);
        server.kill();
        if (erased) {
            server.eraseData();
        }
        server.start();
        resume(PROCESSES.get(index) + " killed" + (erased ? ", and its folder lost" : ""), results);
    }

    /** The process wakes with jobs and a transaction that are no longer its own. */
    private void freeze(int index, Admin admin, Tap results) throws Exception {
        services.get(index).api().awaitReady();
        String group = "catchment." + PROCESSES.get(index).replaceFirst(".* ", "");
        Callable<Integer> members = () -> admin.describeConsumerGroups(List.of(group))
                .all()
                .get()
                .get(group)
                .members()
                .size();
        long instances = PROCESSES.stream()
                .filter(names -> names.contains(group.substring(group.indexOf('.') + 1)))
                .count();
        await().atMost(Api.PATIENCE).until(members, count -> count == instances);
        offer(UNDER_WAY);
        services.get(index).freeze();
        await().atMost(Api.PATIENCE).until(members, count -> count < instances);
        offer(UNDER_WAY);
        services.get(index).thaw();
        resume(PROCESSES.get(index) + " frozen and woken", results);
    }

    /** Work must go on without the broker, which is then given time to catch up. */
    private void killBroker(int node, Admin admin, Tap results) throws IOException {
        offer(UNDER_WAY);
        brokers.get(node).kill();
        resume("broker " + node + " killed", results);
        brokers.get(node).start();
        await().atMost(Api.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .ignoreExceptions()
                .until(() ->
                        partitions(admin).allMatch(partition -> partition.isr().size() == BROKERS));
    }

    private static Stream<TopicPartitionInfo> partitions(Admin admin) throws Exception {
        return admin.describeTopics(admin.listTopics().names().get()).allTopicNames().get().values().stream()
                .flatMap(topic -> topic.partitions().stream());
    }

    /** Nothing told the services how to replicate, and the brokers' own default is one replica. */
    private void assertDurable(Admin admin) throws Exception {
        List<ConfigResource> topics = admin.listTopics().names().get().stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        assertThat(partitions(admin)).allMatch(partition -> partition.replicas().size() == BROKERS);
        assertThat(admin.describeConfigs(topics).all().get().values())
                .map(config -> config.get("min.insync.replicas").value())
                .containsOnly("2");
        assertThat(gateway().metric("catchment_weak_topics")).isZero();

        ConfigResource results = new ConfigResource(ConfigResource.Type.TOPIC, "catchment.results");
        AlterConfigOp weaken = new AlterConfigOp(new ConfigEntry("min.insync.replicas", "1"), AlterConfigOp.OpType.SET);
        admin.incrementalAlterConfigs(Map.of(results, List.of(weaken))).all().get();
        services.get(0).kill();
        services.get(0).start();
        Api.eventually(
                () -> assertThat(gateway().metric("catchment_weak_topics")).isOne());
        assertThat(services.get(0).log()).contains("could lose messages of [catchment.results]");
    }

    private void resume(String fault, Tap results) {
        faults++;
        long began = System.nanoTime();
        awaitFreshResult(results);
        System.out.printf("%s: a new problem was solved after %.1f s%n", fault, (System.nanoTime() - began) / 1e9);
    }

    private Api gateway() {
        return services.get(0).api();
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
            int status = gateway().put("problem-" + offered, problem(offered)).status();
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

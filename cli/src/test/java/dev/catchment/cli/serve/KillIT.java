package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catchment.runtime.Ports;
import dev.catchment.runtime.Service;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Processes that die at any moment. The long form is {@code -Dkill.times=30}. */
class KillIT {
    private static final int TIMES = Integer.getInteger("kill.times", 1);
    private static final String QUICK_SESSIONS = "-Dkafka.consumer.session.timeout.ms=2000";

    @Test
    void theOneProcessServerRecoversFromKillsUnderLoad(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws IOException {
        int kafka = Ports.free();
        Random random = new Random(1);
        try (Server server = new Server(folder, Map.of(), "--kafka-port=" + kafka)) {
            Api api = server.api();
            int number = 0;
            for (int kills = 0; ; kills++) {
                long started = System.nanoTime();
                api.awaitReady();
                api.submit("problem-" + number, Samples.small(number));
                api.awaitResult("problem-" + number++);
                System.out.printf(
                        "after %d kills, a new problem was solved in %.1f s%n",
                        kills, (System.nanoTime() - started) / 1e9);
                if (kills == TIMES) {
                    break;
                }
                for (int i = 0; i < 6; i++, number++) {
                    api.submit("problem-" + number, Samples.small(number));
                }
                // Some of the six are then done, and the stages are in the middle of the others.
                api.get("/v1/problems/problem-" + (number - 1 - random.nextInt(6)) + "?wait=0." + random.nextInt(8));
                server.kill();
                server.start();
            }
            try (Tap results = new Tap("127.0.0.1:" + kafka, "catchment.results-json")) {
                for (int i = 0; i < number; i++) {
                    Samples.assertSolves(Samples.parse(results.awaitValue("problem-" + i)), Samples.small(i));
                }
            }
            assertThat(server.log()).doesNotContain("a crash left open");
        }
    }

    @Test
    void aCommittedTransactionThatLostItsMarkerIsCommittedAfterAll(@TempDir Path data) throws Exception {
        Path partition = data.resolve("kafka/marked-0");
        Path segment = partition.resolve("00000000000000000000.log");
        try (Rig rig = new Rig(Map.of("catchment.data", data.toString()))) {
            Deployment broker = rig.withBroker(List.of());
            long withoutMarker;
            try (Admin admin = rig.admin();
                    Producer<String, byte[]> producer = rig.producer(Map.of("transactional.id", "marked"))) {
                admin.createTopics(List.of(new NewTopic("marked", 1, (short) 1)))
                        .all()
                        .get();
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(new ProducerRecord<>("marked", "key", new byte[] {42}))
                        .get();
                withoutMarker = Files.size(segment);
                producer.commitTransaction();
                // This waits until the coordinator has recorded the commit as complete, and then replaces that record.
                admin.fenceProducers(List.of("marked")).all().get();
            }
            broker.close();
            assertThat(Files.size(segment)).isGreaterThan(withoutMarker);
            try (FileChannel log = FileChannel.open(segment, StandardOpenOption.WRITE);
                    Stream<Path> files = Files.list(partition)) {
                log.truncate(withoutMarker);
                files.filter(file -> file.toString().matches(".*(snapshot|index)"))
                        .forEach(file -> file.toFile().delete());
            }
            for (String file : List.of(
                    ".kafka_cleanshutdown", "recovery-point-offset-checkpoint", "replication-offset-checkpoint")) {
                Files.delete(data.resolve("kafka").resolve(file));
            }

            rig.withBroker(List.of());

            try (Tap tap = new Tap(rig.broker(), "marked")) {
                assertThat(tap.awaitValue("key")).containsExactly(42);
            }
        }
    }

    @Test
    void aJobThatItsProcessKeepsDyingOfIsGivenUpButACleanStopIsNotHeldAgainstIt(@TempDir Path folder) throws Exception {
        try (StandInRegistry registry = new StandInRegistry();
                Rig rig = new Rig(Map.of())) {
            registry.setAway(true);
            rig.withBroker(List.of(Service.GATEWAY));
            try (Producer<String, byte[]> producer = rig.producer(Map.of())) {
                producer.send(new ProducerRecord<>("catchment.problems", "fatal", registry.frame(Samples.small(1))));
            }
            try (Tap rejected = new Tap(rig.broker(), "catchment.rejected");
                    Server grid = new Server(
                            folder,
                            Map.of("SCHEMA_REGISTRY_URL", registry.url()),
                            "grid",
                            "--kafka=" + rig.broker(),
                            "-Dcatchment.limits.attempts=1",
                            QUICK_SESSIONS)) {
                awaitJob(grid, 1);
                grid.terminate();
                grid.start();
                awaitJob(grid, 2);
                assertThat(rejected.messages()).isEmpty();
                grid.kill();
                grid.start();

                assertThat(new String(rejected.awaitValue("fatal"), UTF_8))
                        .contains("was lost 1 times", "catchment.limits.attempts");
            }
        }
    }

    private static void awaitJob(Server grid, int starts) {
        await().atMost(Api.PATIENCE)
                .until(() -> grid.log().split("Waiting for the schema registry", -1).length > starts);
    }
}

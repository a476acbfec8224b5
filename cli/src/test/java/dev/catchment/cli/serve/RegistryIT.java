package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.SchemaRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Problems and results in a schema registry's framing. {@code -Dregistry.url=URL} gives the Python client a real registry. */
class RegistryIT {
    private static final String REAL = System.getProperty("registry.url");
    private static final String PYTHON = System.getenv().getOrDefault("CATCHMENT_TEST_PYTHON", "python3");
    private static final int JOBS = 3;

    private static StandInRegistry registry;
    private static Rig rig;
    private static Deployment deployment;
    private static Api api;
    private static Producer<String, byte[]> producer;

    @BeforeAll
    static void start() throws IOException {
        registry = new StandInRegistry();
        rig = new Rig(Map.of(SchemaRegistry.URL, requireNonNullElse(REAL, registry.url()), "catchment.jobs", JOBS));
        deployment = rig.withBroker(List.of(Service.values()));
        api = Rig.api(deployment, Service.GATEWAY);
        producer = rig.producer(Map.of());
    }

    @AfterAll
    static void stop() {
        producer.close();
        rig.close();
        registry.close();
    }

    @Test
    void confluentsOwnClientSendsAProblemAndReadsItsResult() throws Exception {
        Tools.assume(PYTHON + " -c 'import confluent_kafka.schema_registry.avro'");
        String script =
                Path.of(getClass().getResource("registry_client.py").toURI()).toString();
        List<String> lines = Tools.run(
                        0,
                        PYTHON,
                        script,
                        rig.broker(),
                        requireNonNullElse(REAL, registry.url()),
                        "../schemas/src/main/avro/problem.avsc")
                .lines()
                .toList();

        // The mean distance from the centre of a rectangle with sides 2a and 2b.
        double a = 0.25;
        double b = 0.5;
        double d = Math.hypot(a, b);
        double mean = d / 3 + a * a / (6 * b) * Math.log((b + d) / a) + b * b / (6 * a) * Math.log((a + d) / b);
        JsonNode result = Samples.parse(lines.get(lines.size() - 1).getBytes(UTF_8));
        assertThat(result.get("transportCost").asDouble()).isCloseTo(mean, within(1e-5 * mean));
    }

    @Test
    void aFailureIsOfferedInTheFramingToo() throws Exception {
        send("invalid", "{\"targets\": []}".getBytes(UTF_8));

        try (Tap results = new Tap(rig.broker(), "catchment.results-registry")) {
            byte[] value = results.awaitValue("invalid");
            Schema schema = new Schema.Parser()
                    .parse(registry.schema(ByteBuffer.wrap(value).getInt(1)));
            GenericRecord result = new GenericDatumReader<GenericRecord>(schema)
                    .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
            assertThat(value[0]).isZero();
            assertThat(result.toString()).contains("\"field\": \"targets\"");
        }
    }

    @Test
    void anIdThatTheRegistryLacksIsRejected() throws Exception {
        send("stranger", new byte[] {0, 0, 0, 9, 9, 0});

        try (Tap rejected = new Tap(rig.broker(), "catchment.rejected")) {
            assertThat(new String(rejected.awaitValue("stranger"), UTF_8))
                    .contains("answered 404 to /schemas/ids/2313");
        }
    }

    @Test
    void problemsWaitForARegistryThatIsAwayAndASmallOnePassesThemAll() throws Exception {
        registry.setAway(true);
        for (int number = 0; number < JOBS; number++) {
            send("waits-" + number, registry.frame(Samples.small(number)));
        }
        Api grid = Rig.api(deployment, Service.GRID);
        Api.eventually(() -> assertThat(grid.metric("catchment_jobs_running")).isEqualTo(JOBS));

        api.submit("passes", Samples.small(9));
        Samples.assertSolves(api.awaitResult("passes"), Samples.small(9));
        assertThat(grid.metric("catchment_jobs_running")).isEqualTo(JOBS);

        registry.setAway(false);
        try (Tap results = new Tap(rig.broker(), "catchment.results-json")) {
            for (int number = 0; number < JOBS; number++) {
                Samples.assertSolves(Samples.parse(results.awaitValue("waits-" + number)), Samples.small(number));
            }
        }
    }

    private static void send(String id, byte[] value) throws Exception {
        producer.send(new ProducerRecord<>("catchment.problems", id, value)).get();
    }
}

package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catchment.runtime.wire.ProblemRecords;
import dev.catchment.schemas.RejectionRecord;
import dev.catchment.schemas.Schemas;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Problems that go straight onto the topic, with no gateway running. */
class EventsIT {
    private static final String PROBLEMS = "catchment.problems";

    private static Rig rig;
    private static Producer<String, byte[]> producer;
    private static Tap results;
    private static Tap rejected;

    @BeforeAll
    static void start() {
        Schemas.trust();
        rig = new Rig(Map.of());
        rig.withBroker(Rig.STAGES);
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", rig.broker()), new StringSerializer(), new ByteArraySerializer());
        results = new Tap(rig.broker(), "catchment.results-json");
        rejected = new Tap(rig.broker(), "catchment.rejected");
    }

    @AfterAll
    static void stop() {
        producer.close();
        results.close();
        rejected.close();
        rig.close();
    }

    @Test
    void whatCannotBeReadHarmsNoOtherProblem() throws Exception {
        byte[] avro = avro(Samples.small(1));
        byte[] unknown = avro.clone();
        unknown[5]++;
        send("before", Samples.small(1));
        send("garbage", new byte[] {(byte) 0xFF, 0, 42});
        send("framed", new byte[] {0, 0, 0, 0, 7, 2});
        send("nothing", (byte[]) null);
        send("unknown", unknown);
        send("cut", Arrays.copyOf(avro, avro.length / 2));
        send("invalid", "{\"targets\": [{\"position\": [0.5, 0.5], \"mass\": -2}]}");
        producer.send(new ProducerRecord<>("catchment.internal.auction", "before", new byte[] {1, 2, 3}));
        send("after", Samples.small(2));

        assertSolved("before", Samples.small(1));
        assertSolved("after", Samples.small(2));
        assertThat(reason("garbage")).contains("neither a JSON object");
        assertThat(rejected.messages())
                .filteredOn(message -> message.key().equals("garbage"))
                .singleElement()
                .returns(reason("garbage"), message -> Tap.header(message, "reason"));
        assertThat(reason("nothing")).contains("neither a JSON object");
        assertThat(reason("unknown")).contains("unknown fingerprint");
        assertThat(reason("framed")).contains("schema id 7", "set schema.registry.url");
        assertThat(reason("cut")).contains("not a whole ProblemRecord");
        assertThat(reason("invalid")).contains("targets[0].mass", "-2");
        assertThat(Samples.parse(results.awaitValue("invalid"))
                        .at("/error/field")
                        .asText())
                .isEqualTo("targets[0].mass");
    }

    @Test
    void aRepeatedEventHasOneResultAndTheFirstContentWins() throws Exception {
        send("twice", Samples.small(3));
        send("twice", avro(Samples.small(3)));
        send("twice", Samples.small(4));

        assertThat(reason("twice")).contains("already has this id");
        assertSolved("twice", Samples.small(3));
    }

    @Test
    void aProblemWithNoKeyIsNamedAfterItsPlace() throws Exception {
        assertSolved("p0-" + send(null, Samples.small(5)), Samples.small(5));
    }

    @Test
    void anEventThatIsReplayedWithItsOldTimeIsKeptAsANewOne() throws Exception {
        long began = System.currentTimeMillis();
        long old = began - Duration.ofDays(8).toMillis();

        RecordMetadata stored = producer.send(new ProducerRecord<>(
                        PROBLEMS, 0, old, "replayed", Samples.small(9).getBytes(UTF_8)))
                .get();

        assertThat(stored.timestamp()).isGreaterThanOrEqualTo(began);
        assertSolved("replayed", Samples.small(9));
    }

    @Test
    void readsWhatAClientOfTheFirstReleaseWrites() throws Exception {
        Schema released = new Schema.Parser()
                .parse(Path.of("../schemas/src/test/resources/released/0.1.0/problem.avsc")
                        .toFile());
        String json = "{\"targets\": [{\"position\": [0.25, 0.5]}]}";
        GenericData.Record target = new GenericRecordBuilder(
                        released.getField("targets").schema().getElementType())
                .set("position", List.of(0.25, 0.5))
                .build();
        GenericData.Record problem = new GenericRecordBuilder(released)
                .set("targets", List.of(target))
                .build();

        send(
                "released",
                new BinaryMessageEncoder<>(GenericData.get(), released)
                        .encode(problem)
                        .array());

        assertSolved("released", json);
    }

    @Test
    void joinsSlicesAcrossOtherMessages() throws Exception {
        byte[] value = Samples.small(6).getBytes(UTF_8);
        sendSlice(Arrays.copyOf(value, 20), "1");
        send("between", Samples.small(7));
        sendSlice(Arrays.copyOfRange(value, 20, value.length), "2");

        assertSolved("sliced", Samples.small(6));
        assertSolved("between", Samples.small(7));
    }

    @Test
    void readsAnotherSchemaThatIsOnTheSchemasTopic() throws Exception {
        Schema schema = new Schema.Parser().parse("""
                {"type": "record", "name": "dev.catchment.schemas.ProblemRecord", "fields": [
                  {"name": "priority", "type": "int"},
                  {"name": "targets", "type": {"type": "array", "items": {"type": "record", "name": "TargetRecord",
                    "fields": [{"name": "position", "type": {"type": "array", "items": "double"}}]}}}]}
                """);
        GenericData.Record target =
                new GenericData.Record(schema.getField("targets").schema().getElementType());
        target.put("position", List.of(0.25, 0.5));
        GenericData.Record problem = new GenericData.Record(schema);
        problem.put("priority", 7);
        problem.put("targets", List.of(target));
        producer.send(new ProducerRecord<>(
                        "catchment.schemas", "newer", schema.toString().getBytes(UTF_8)))
                .get();

        send(
                "newer",
                new BinaryMessageEncoder<>(GenericData.get(), schema)
                        .encode(problem)
                        .array());

        assertSolved("newer", "{\"targets\": [{\"position\": [0.25, 0.5]}]}");
    }

    @Test
    void kcatSubmitsAndReadsAsTheManualSays(@TempDir Path folder) throws Exception {
        assumeTrue(new ProcessBuilder("sh", "-c", "command -v kcat").start().waitFor() == 0, "kcat is not installed");
        Files.writeString(folder.resolve("pair.json"), Samples.small(8).replace(", ", ",\n"));
        List<String> commands = Files.readAllLines(Path.of("../docs/http-and-kafka.md")).stream()
                .filter(line -> line.contains("kcat -") && line.contains("pair"))
                .map(line -> line.replace("127.0.0.1:9092", rig.broker()))
                .toList();
        assertThat(commands).hasSize(2);

        run(commands.get(0), folder);
        results.awaitValue("pair");

        Samples.assertSolves(Samples.parse(run(commands.get(1), folder)), Samples.small(8));
    }

    private static byte[] run(String command, Path folder) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.waitFor()).as(new String(output, UTF_8)).isZero();
        return output;
    }

    private static byte[] avro(String problem) throws IOException {
        return ProblemRecords.write(Samples.read(problem)).toByteBuffer().array();
    }

    private static long send(String id, String json) throws Exception {
        return send(id, json.getBytes(UTF_8));
    }

    /** All on one partition, whatever the key, so that each message stands in the way of the next. */
    private static long send(String id, byte[] value) throws Exception {
        return producer.send(new ProducerRecord<>(PROBLEMS, 0, id, value)).get().offset();
    }

    private static void sendSlice(byte[] slice, String part) throws Exception {
        ProducerRecord<String, byte[]> message = new ProducerRecord<>(PROBLEMS, 0, "sliced", slice);
        message.headers().add("part", part.getBytes(UTF_8)).add("parts", "2".getBytes(UTF_8));
        producer.send(message).get();
    }

    private static void assertSolved(String id, String problem) {
        Samples.assertSolves(Samples.parse(results.awaitValue(id)), problem);
    }

    private static String reason(String id) throws IOException {
        return RejectionRecord.fromByteBuffer(ByteBuffer.wrap(rejected.awaitValue(id)))
                .getReason();
    }
}

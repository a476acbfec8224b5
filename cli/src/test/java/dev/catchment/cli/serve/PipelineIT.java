package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.PartitionRecord;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.ResultRecord;
import dev.catchment.schemas.StepRecord;
import dev.catchment.schemas.internal.BatchRecord;
import dev.catchment.schemas.internal.SurveyRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.test.extensions.junit5.annotation.MicronautTest;
import io.micronaut.test.support.TestPropertyProvider;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The way of a problem through the topics. Micronaut runs the gateway, beside an embedded broker and the stages. */
@MicronautTest
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PipelineIT implements TestPropertyProvider {
    private final Rig rig = new Rig(Map.of());

    @Inject
    EmbeddedServer server;

    @Inject
    Wire wire;

    private Api api;

    @Override
    public Map<String, String> getProperties() {
        rig.withBroker(Rig.STAGES);
        return Map.of(
                Service.NAME,
                "gateway",
                Service.HOST,
                Service.LOOPBACK,
                Service.PORT,
                "-1",
                Service.KAFKA,
                rig.broker());
    }

    @BeforeAll
    void awaitGateway() {
        api = new Api(server.getURI());
        api.awaitReady();
    }

    @AfterAll
    void stop() {
        server.stop();
        rig.close();
    }

    @Test
    void everyLevelTravelsThroughEveryStageAsBatches() {
        api.submit("travels", Samples.large(1));
        JsonNode levels = api.awaitResult("travels").get("levels");

        Map<Integer, Long> refined = boxesPerLevel("grid", "travels");
        Map<Integer, Long> gathered = boxesPerLevel("auction", "travels");
        Map<Integer, Long> priced = boxesPerLevel("interior", "travels");
        Map<Integer, Long> boundary = boxesPerLevel("shifts", "travels");
        assertThat(levels.size()).isGreaterThan(2);
        for (int level = 1; level <= levels.size(); level++) {
            JsonNode reported = levels.get(level - 1);
            assertThat(gathered.get(level)).isPositive();
            assertThat(priced.get(level)).isEqualTo(reported.get("boxes").asLong());
            assertThat(boundary.get(level))
                    .isGreaterThanOrEqualTo(reported.get("boundaryBoxes").asLong());
            assertThat(refined.get(level)).isEqualTo(boundary.get(level - 1));
        }
    }

    private Map<Integer, Long> boxesPerLevel(String stage, String id) {
        Map<Integer, Long> boxes = new HashMap<>();
        try (Tap tap = new Tap(rig.broker(), "catchment.internal." + stage)) {
            for (byte[] value : tap.values(id)) {
                WorkRecord work = wire.decode(WorkRecord.class, value);
                byte[] cargo = Slices.join(List.of(work.getCargo()));
                if (work.getKind() == WorkKind.BATCH || work.getKind() == WorkKind.SURVEY) {
                    BatchRecord batch = work.getKind() == WorkKind.BATCH
                            ? wire.decode(BatchRecord.class, cargo)
                            : wire.decode(SurveyRecord.class, cargo).getBoundary();
                    boxes.merge(work.getLevel(), (long) LevelRecords.read(batch).size(), Long::sum);
                }
            }
        }
        return boxes;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"cost\": \"euclidean\"",
                "\"cost\": \"sqeuclidean\", \"density\": {\"type\": \"raster\", \"values\": [[1, 0, 2], [3, 0, 0.1]]}",
                "\"cost\": \"manhattan\", \"tolerance\": 1e-4",
                "\"cost\": \"geodesic\", \"tolerance\": 1e-4",
                "\"cost\": [{\"p\": 3}, {\"power\": 2}], \"density\": {\"type\": \"gaussian\", \"mean\": [0.5, 0.5], \"sigma\": 0.3},"
                        + " \"domain\": {\"min\": [0, 0], \"max\": [1, 1]}, \"tolerance\": 1e-4",
                "\"method\": \"classic\", \"resolution\": 512",
                "\"tolerance\": 1e-12, \"maxBoxes\": 3000"
            })
    void givesTheInProcessResultToTheLastDigit(String settings) {
        String problem = Samples.random(2, 6, settings);
        String id = api.send("POST", "/v1/problems", problem)
                .expect(202)
                .json()
                .get("id")
                .asText();
        Samples.assertSolves(api.awaitResult(id), problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"cost\": \"manhattan\"",
                "\"slack\": 0.2, \"cutoff\": 0.6, \"moveCost\": 0.05",
                "\"slack\": 0.1, \"relocate\": true"
            })
    void givesTheInProcessPlanOverPoints(String settings) {
        // A plan that is split is large enough for several levels and batches. One that relocates is whole.
        boolean whole = settings.contains("relocate");
        Random random = new Random(4);
        List<String> points = IntStream.range(0, whole ? 60 : 40_000)
                .mapToObj(i -> "{\"position\": [%s, %s], \"mass\": %s, \"current\": \"%s\"}"
                        .formatted(random.nextDouble(), random.nextDouble(), 1 + i % 7, 1 + i % 6))
                .toList();
        String problem = Samples.random(
                2,
                6,
                settings
                        + ", \"density\": {\"type\": \"points\", \"whole\": %s, \"points\": %s}"
                                .formatted(whole, points));
        String id = api.send("POST", "/v1/problems", problem)
                .expect(202)
                .json()
                .get("id")
                .asText();

        Samples.assertSolves(api.awaitResult(id), problem);
    }

    @Test
    void carriesProblemsAndResultsThatAreLargerThanAMessage() throws IOException {
        api.submit("bulky", Samples.bulky());
        JsonNode result = api.awaitResult("bulky");

        Samples.assertSolves(result, Samples.bulky());
        try (Tap problems = new Tap(rig.broker(), "catchment.problems");
                Tap results = new Tap(rig.broker(), "catchment.results")) {
            assertThat(problems.awaitValue("bulky").length).isGreaterThan(1 << 20);
            byte[] avro = results.awaitValue("bulky");
            assertThat(avro.length).isGreaterThan(1 << 20);
            assertThat(ResultRecord.fromByteBuffer(ByteBuffer.wrap(avro))
                            .getSolution()
                            .getTransportCost())
                    .isEqualTo(result.get("transportCost").asDouble());
        }
    }

    @Test
    void publishesThePartitionAndEveryStagesProgress() {
        api.submit("drawn", Samples.random(3, 4, "\"tolerance\": 1e-4"));
        try (Tap partitions = new Tap(rig.broker(), "catchment.partitions");
                Tap progress = new Tap(rig.broker(), "catchment.progress")) {
            assertThat(wire.decode(PartitionRecord.class, partitions.awaitValue("drawn"))
                            .getPolygons())
                    .hasSize(4)
                    .allMatch(ByteBuffer::hasRemaining);
            assertThat(progress.values("drawn"))
                    .map(value -> wire.decode(ProgressRecord.class, value).getStep())
                    .filteredOn(Objects::nonNull)
                    .map(StepRecord::getStage)
                    .containsOnly("grid", "auction", "interior", "shifts");
        }
    }
}

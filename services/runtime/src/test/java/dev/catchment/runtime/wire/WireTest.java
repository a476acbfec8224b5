package dev.catchment.runtime.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemJson;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.schemas.CostRecord;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.ProblemRecord;
import dev.catchment.schemas.ResultRecord;
import dev.catchment.schemas.TargetRecord;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Box;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.Target;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireTest {
    private final Wire wire = new Wire(fingerprint -> null);

    @Test
    void writesWhatAvrosOwnEncoderWrites() throws IOException {
        FailureRecord record = new FailureRecord(false, "é", "targets", null);

        assertThat(ByteBuffer.wrap(Wire.encode(record))).isEqualTo(record.toByteBuffer());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"name\": \"all\", \"method\": \"classic\", \"resolution\": 64, \"timeLimit\": 1.5, \"maxBoxes\": 5000, \"shifts\": [null, 0.1]",
                "\"cost\": \"geodesic\", \"domain\": {\"min\": [-10, 0], \"max\": [5, 40]}, \"tolerance\": 1e-3",
                "\"cost\": [{\"p\": \"inf\", \"weight\": 2}, {\"power\": 0.5}]",
                "\"density\": {\"type\": \"raster\", \"values\": [[1, 2, null], [0, 0.5, 4]]}",
                "\"density\": {\"type\": \"raster\", \"values\": [[0.1, 0.2]]}",
                "\"density\": [{\"type\": \"monomial\", \"exponents\": [1, 2], \"weight\": 3}, {\"type\": \"exponential\", \"rates\": [1, -1]},"
                        + " {\"type\": \"gaussian\", \"mean\": [0, 1], \"sigma\": 2, \"within\": {\"min\": [0, 0], \"max\": [0.5, 1]}}]"
            })
    void aProblemTravelsUnchanged(String keys) throws IOException {
        String json =
                "{\"targets\": [{\"id\": \"a\", \"position\": [0.1, 0.2], \"mass\": 3}, {\"position\": [0.7, 0.9]}], "
                        + keys + "}";
        Submission sent = ProblemReader.read(json.getBytes(UTF_8), FileSource.none(), Limits.DEFAULT);

        Submission received = ProblemRecords.read(
                wire.decode(ProblemRecord.class, Wire.encode(ProblemRecords.write(sent))), Limits.DEFAULT);

        assertThat(text(received)).isEqualTo(text(sent));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'targets': [{'position': [0, 0], 'min': 0.1, 'fixed': true}, {'position': [1, 1], 'max': 0.7}], 'reach': 0.3, 'relocate': true",
                "'targets': {'count': 4}, 'seed': 7",
                "'targets': [[0, 0]], 'periodic': [false, true]",
                "'targets': [[0, 0]], 'slack': 0.1, 'density': {'type': 'points', 'whole': true,"
                        + " 'points': [[0, 1], {'id': 'é', 'position': [2, 3], 'mass': 0.1}]}"
            })
    void theAdditionsTravelUnderAMethodThatTheFirstReleaseRefuses(String keys) throws IOException {
        Submission sent = ProblemReader.read(
                ("{" + keys + "}").replace('\'', '"').getBytes(UTF_8), FileSource.none(), Limits.DEFAULT);
        ProblemRecord record = wire.decode(ProblemRecord.class, Wire.encode(ProblemRecords.write(sent)));

        Submission received = ProblemRecords.read(record, Limits.DEFAULT);

        assertThat(text(received)).isEqualTo(text(sent));
        assertThat(received.ids()).isEqualTo(sent.ids());
        assertThat(record.getMethod()).isEqualTo("hybrid-0.2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'targets': [[0, 0], [1, 1]], 'nearest': true",
                "'targets': {'count': 3, 'min': 0.1, 'max': 0.5}",
                "'targets': {'count': 3}, 'max': 'inf'",
                "'targets': [[0, 0], {'position': [1, 1], 'min': 0, 'max': 'inf'}], 'min': 0.1, 'max': 0.2",
                "'targets': [[0, 0]], 'cutoff': 2, 'density': {'type': 'points', 'points': [[0, 1], [2, 3]]}",
                "'targets': [[0, 0]], 'density': {'type': 'points', 'points': [{'position': [0, 1], 'current': ''}]}",
                "'targets': [{'id': 'é', 'position': [0, 0]}], 'moveCost': 0.5, 'density': {'type': 'points',"
                        + " 'points': [[0, 1], {'position': [2, 3], 'current': 'é'}]}"
            })
    void thePlanningKeysTravelUnderAMethodThatEarlierReleasesRefuse(String keys) throws IOException {
        Submission sent = ProblemReader.read(
                ("{" + keys + "}").replace('\'', '"').getBytes(UTF_8), FileSource.none(), Limits.DEFAULT);
        ProblemRecord record = wire.decode(ProblemRecord.class, Wire.encode(ProblemRecords.write(sent)));

        assertThat(text(ProblemRecords.read(record, Limits.DEFAULT))).isEqualTo(text(sent));
        assertThat(record.getMethod()).isEqualTo("hybrid-0.3");
    }

    @Test
    void eachLimitThatATargetLacksIsTheProblems() {
        ProblemRecord record = ProblemRecord.newBuilder()
                .setMin(0.1)
                .setMax(0.4)
                .setTargets(List.of(
                        new TargetRecord(null, List.of(0.1), 1.0),
                        new TargetRecord(null, List.of(0.2), 1.0, null, 0.7, false),
                        new TargetRecord(null, List.of(0.3), 1.0, 0.0, Double.POSITIVE_INFINITY, false)))
                .build();

        assertThat(ProblemRecords.read(record, Limits.DEFAULT).problem().targets())
                .extracting(Target::capacity)
                .containsExactly(new Capacity(0.1, 0.4), new Capacity(0.1, 0.7), Capacity.ANY);
    }

    @Test
    void presentTargetsMustFitThePoints() {
        ProblemRecord record = ProblemRecord.newBuilder()
                .setTargets(List.of(new TargetRecord(null, List.of(0.1), 1.0)))
                .setCurrent(PointRecords.writeCurrent(List.of("1")))
                .build();
        assertThatThrownBy(() -> ProblemRecords.read(record, Limits.DEFAULT))
                .hasMessageContainingAll("current", "needs a density of points");

        Density points = Density.of(Points.wrap(1, new double[] {0, 1}, new double[] {1, 1}));
        record.setDensity(List.of(DensityRecords.write(points.terms().get(0))));
        assertThatThrownBy(() -> ProblemRecords.read(record, Limits.DEFAULT))
                .hasMessageContainingAll("current.ends", "4 bytes for 2 points");
    }

    @Test
    void besideLimitsOnlyTheDefaultMassIsPassedOver() {
        TargetRecord target =
                TargetRecord.newBuilder().setPosition(List.of(0.5)).setMax(2.0).build();
        ProblemRecord record =
                ProblemRecord.newBuilder().setTargets(List.of(target)).build();
        assertThat(ProblemRecords.read(record, Limits.DEFAULT).problem().targets())
                .containsExactly(Target.limited("1", Point.of(0.5), new Capacity(0, 2)));

        target.setMass(3);
        assertThatThrownBy(() -> ProblemRecords.read(record, Limits.DEFAULT)).hasMessageContaining("targets[0].mass");
    }

    @Test
    void aCostMayComeByItsName() {
        assertThat(CommonRecords.read(new CostRecord(false, List.of(), "manhattan")))
                .isEqualTo(GroundCost.MANHATTAN);
        assertThatThrownBy(() -> CommonRecords.read(new CostRecord(false, List.of(), "taxicab")))
                .hasMessageContainingAll("cost.name", "taxicab", "manhattan");
        assertThatThrownBy(() -> CommonRecords.read(new CostRecord(true, List.of(), "manhattan")))
                .hasMessageContaining("one or the other");
    }

    @Test
    void aResultTravelsWithItsPlan() {
        Point at = Point.of(0.5);
        Result result = new Result(
                null,
                Box.unit(1),
                GroundCost.EUCLIDEAN,
                StopReason.TOLERANCE,
                0.5,
                new Bounds(0.5, 0.5, true),
                0,
                8,
                0,
                List.of(new Cell("a", at, 0.5, 0.5, 0.25, 0.125, at, List.of(), 1.5, Capacity.ANY, Point.of(0))),
                List.of(),
                1,
                List.of(),
                null,
                Result.Units.UNKNOWN,
                List.of(true),
                0.375,
                new Result.Unserved(0.5, 4, 0.75),
                new Result.Relocation(7, 0.875, true),
                new Result.Whole(0.625, 0.1, 3, 0.5, false),
                new Assignments(new int[] {0, 1}, new int[] {0, -1}, new double[] {1, 1}, new double[] {0.25, 0.75}),
                2.5,
                new Result.Rebalancing(0.875, List.of(6.0), 1, 2, 0.25),
                new PinnedPoints(new int[] {1}, new double[] {0.75}, new int[] {-1}));
        byte[] sent = Wire.encode(new ResultRecord("id", ResultRecords.write(result), null));

        assertThat(ResultRecords.read(wire.decode(ResultRecord.class, sent).getSolution()))
                .isEqualTo(result);
        assertThat(ResultRecords.write(result).getMeanCost()).isEqualTo(0.25);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, Slices.SIZE, Slices.SIZE + 1, 3 * Slices.SIZE})
    void slicesJoinToTheValue(int length) {
        byte[] value = new byte[length];
        new Random(length).nextBytes(value);
        List<ByteBuffer> slices = Slices.cut(value);

        assertThat(slices).isNotEmpty().allMatch(slice -> slice.remaining() <= Slices.SIZE);
        assertThat(Slices.join(slices)).isEqualTo(value);
    }

    private static String text(Submission submission) throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ProblemJson.write(submission.problem(), json);
        return json.toString(UTF_8);
    }
}

package dev.catchment.runtime.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemJson;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.ProblemRecord;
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

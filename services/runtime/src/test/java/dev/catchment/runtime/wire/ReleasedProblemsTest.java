package dev.catchment.runtime.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.formats.in.Limits;
import dev.catchment.schemas.ProblemRecord;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleasedProblemsTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void whatAnEarlierClientWritesIsReadThoughItsSchemaWasNeverPublished(String release) throws IOException {
        Schema released = new Schema.Parser()
                .parse(Path.of("../../schemas/src/test/resources/released", release, "problem.avsc")
                        .toFile());
        GenericData.Record target = new GenericRecordBuilder(
                        released.getField("targets").schema().getElementType())
                .set("position", List.of(0.25, 0.5))
                .build();
        GenericData.Record written = new GenericRecordBuilder(released)
                .set("targets", List.of(target))
                .set("tolerance", 0.125)
                .build();
        byte[] sent = new BinaryMessageEncoder<>(GenericData.get(), released)
                .encode(written)
                .array();

        ProblemRecord record = new Wire(fingerprint -> null).decode(ProblemRecord.class, sent);

        Problem problem = ProblemRecords.read(record, Limits.DEFAULT).problem();
        assertThat(problem.targets()).map(Target::position).containsExactly(Point.of(0.25, 0.5));
        assertThat(problem.tolerance()).isEqualTo(0.125);
    }
}

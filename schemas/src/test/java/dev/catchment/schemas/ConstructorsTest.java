package dev.catchment.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.junit.jupiter.api.Test;

/** Programs that were compiled against an earlier release call its all-arguments constructors. */
class ConstructorsTest {
    @Test
    void everyReleasedConstructorIsStillThere() throws Exception {
        for (Path release : CompatibilityTest.releases()) {
            try (Stream<Path> files = Files.list(release)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    for (Schema schema : new SchemaParser().parse(file).parsedNamedSchemas()) {
                        check(schema);
                    }
                }
            }
        }
    }

    private static void check(Schema released) throws ClassNotFoundException {
        if (released.getType() == Schema.Type.RECORD) {
            assertThat(Class.forName(released.getFullName()).getConstructors())
                    .as(released.getName())
                    .anyMatch(constructor -> constructor.getParameterCount()
                            == released.getFields().size());
        }
    }

    @Test
    void laterFieldsTakeTheirDefaults() {
        ProblemRecord old = new ProblemRecord(
                List.of(), "a", null, List.of(), null, "hybrid", null, null, null, null, null, null, null, List.of(),
                List.of());
        Schemas.trust();
        assertThat(old)
                .isEqualTo(ProblemRecord.newBuilder()
                        .setTargets(List.of())
                        .setName("a")
                        .build());
    }
}

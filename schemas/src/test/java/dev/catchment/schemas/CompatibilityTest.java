package dev.catchment.schemas;

import static java.util.stream.Collectors.toMap;
import static org.apache.avro.SchemaCompatibility.checkReaderWriterCompatibility;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every release reads what every other writes. To release, copy {@code src/main/avro} to {@code released/VERSION}. */
class CompatibilityTest {
    private static final Path CURRENT = Path.of("src/main/avro");
    private static final Path RELEASED = Path.of("src/test/resources/released");

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASED)) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aReleaseAndTheCurrentSchemasReadEachOther(Path release) throws IOException {
        Map<String, Schema> current = schemasIn(CURRENT);
        Map<String, Schema> released = schemasIn(release);

        assertThat(released).isNotEmpty();
        assertThat(current.keySet()).containsAll(released.keySet());
        released.forEach((name, schema) ->
                assertThat(conflicts(schema, current.get(name))).as(name).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {"name": "a", "type": "int"}, {"name": "b", "type": "int", "default": 0} | 0
                    {"name": "a", "type": "int"}, {"name": "b", "type": "int"}               | 1
                    {"name": "a", "type": "long"}                                            | 1
                    {"name": "a", "type": ["int", "null"]}                                   | 1
                    {"name": "b", "type": "int"}                                             | 2
                    """)
    void aChangeThatBreaksEitherDirectionIsFound(String fields, int expected) {
        assertThat(conflicts(recordOf("{\"name\": \"a\", \"type\": \"int\"}"), recordOf(fields)))
                .hasSize(expected);
    }

    @Test
    void everyFieldIsDocumented() throws IOException {
        assertThat(schemasIn(CURRENT).values())
                .filteredOn(schema -> schema.getType() == Schema.Type.RECORD)
                .flatMap(Schema::getFields)
                .allSatisfy(field -> assertThat(field.doc()).isNotBlank());
    }

    private static List<Object> conflicts(Schema one, Schema other) {
        List<Object> conflicts = new ArrayList<>();
        conflicts.addAll(checkReaderWriterCompatibility(one, other).getResult().getIncompatibilities());
        conflicts.addAll(checkReaderWriterCompatibility(other, one).getResult().getIncompatibilities());
        return conflicts;
    }

    private static Schema recordOf(String fields) {
        return new Schema.Parser().parse("{\"type\": \"record\", \"name\": \"R\", \"fields\": [" + fields + "]}");
    }

    private static Map<String, Schema> schemasIn(Path folder) throws IOException {
        SchemaParser parser = new SchemaParser();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(it -> it.toString().endsWith(".avsc")).toList()) {
                parser.parse(file);
            }
        }
        return parser.getParsedNamedSchemas().stream().collect(toMap(Schema::getFullName, schema -> schema));
    }
}

package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.solver.Solver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Problems for the pipeline, and the results that the in-process solver gives them. */
final class Samples {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Samples() {}

    /** One level of whole cells, in one batch. */
    static String small(int seed) {
        return random(seed, 3 + seed % 4, "\"tolerance\": 1e-5");
    }

    /** Levels of many batches of boxes. */
    static String large(int seed) {
        return random(seed, 24, "\"cost\": {\"p\": 3}, \"resolution\": 2048");
    }

    /** More work than any test waits for. */
    static String endless(int seed) {
        return random(seed, 400, "\"method\": \"classic\", \"resolution\": 16777216");
    }

    /** A problem and a result that are each too large for one message. */
    static String bulky() {
        Random random = new Random(1);
        String rows = IntStream.range(0, 400)
                .mapToObj(row -> Arrays.toString(random.doubles(400, 1, 2).toArray()))
                .collect(Collectors.joining(","));
        String targets = IntStream.range(0, 3)
                .mapToObj(i -> "{\"id\": \"%s\", \"position\": [0.%d, 0.%d]}"
                        .formatted(Integer.toString(i).repeat(900), 2 + 3 * i, 7 - i * i))
                .collect(Collectors.joining(","));
        String idle = IntStream.range(0, 1200)
                .mapToObj(i -> ",{\"id\": \"%s%d\", \"position\": [%s, 0.5], \"mass\": 0}"
                        .formatted("x".repeat(900), i, i / 1200.0))
                .collect(Collectors.joining());
        return "{\"density\": {\"type\": \"raster\", \"values\": [%s]}, \"targets\": [%s%s], \"tolerance\": 1e-4}"
                .formatted(rows, targets, idle);
    }

    /** Next to no work, and a result of about so many megabytes in each form, which no compression shrinks. */
    static String heavy(int megabytes) {
        Random random = new Random(megabytes);
        return IntStream.range(0, 1100 * megabytes)
                .mapToObj(i -> {
                    byte[] name = new byte[675];
                    random.nextBytes(name);
                    return "{\"id\": \"%s\", \"position\": [%s, 0.5], \"mass\": %d}"
                            .formatted(Base64.getEncoder().encodeToString(name), random.nextDouble(), i < 2 ? 1 : 0);
                })
                .collect(Collectors.joining(",", "{\"targets\": [", "]}"));
    }

    static String random(int seed, int targets, String settings) {
        Random random = new Random(seed * 7919L);
        return IntStream.range(0, targets)
                .mapToObj(i ->
                        "{\"position\": " + Arrays.toString(random.doubles(2).toArray()) + "}")
                .collect(Collectors.joining(", ", "{\"targets\": [", "], " + settings + "}"));
    }

    static Submission read(String problem) {
        return ProblemReader.read(problem.getBytes(UTF_8), FileSource.none(), Limits.DEFAULT);
    }

    /** Asserts that a result has every digit of the in-process one, apart from its id and its times. */
    static void assertSolves(JsonNode result, String problem) {
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        try {
            ResultJson.write("", Solver.create().solve(read(problem).problem()), expected);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(timeless(result)).isEqualTo(timeless(parse(expected.toByteArray())));
    }

    static JsonNode parse(byte[] json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode timeless(JsonNode result) {
        ObjectNode copy = result.deepCopy();
        copy.path("levels").forEach(level -> {
            ((ObjectNode) level).remove("seconds");
            level.path("phases").forEach(phase -> ((ObjectNode) phase).remove("seconds"));
        });
        return copy.remove(List.of("id", "solveSeconds"));
    }
}

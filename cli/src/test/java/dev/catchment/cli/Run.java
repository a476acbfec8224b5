package dev.catchment.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.cli.report.Console;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.solver.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What one command printed, and its exit status. */
record Run(int status, String out, String err) {
    /** Squared cost on the unit square, with the border at x = 1/4. */
    static final String STRIPS = """
            {"name": "strips", "cost": "sqeuclidean", "targets": [
              {"id": "west", "position": [0.25, 0.5]}, {"id": "east", "position": [0.75, 0.5], "mass": 3}]}
            """;

    static final double STRIPS_COST = (1 / 64.0 + 1 / 8.0 + 1 / 64.0) / 3 + 1 / 12.0;

    /** Its border is curved, so the classic method can refine it without end. */
    static final String CURVED = """
            {"name": "curved", "targets": [{"position": [0.2, 0.3]}, {"position": [0.7, 0.6], "mass": 2}]}
            """;

    /** Runs the command in this process. */
    static Run catchment(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Catchment.run(
                new Console(out, err, false),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static Path write(Path file, String content) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, content);
    }

    Run expect(int expected) {
        assertThat(status).as("the exit status, after:%n%s%s", out, err).isEqualTo(expected);
        assertThat(err).doesNotContain("Exception", "\tat ");
        return this;
    }

    /** Standard output, which must hold results and nothing else. */
    List<Result> results() {
        return out.lines()
                .map(line -> ResultJson.read(line.getBytes(UTF_8)).result())
                .toList();
    }

    Result result() {
        assertThat(out).hasLineCount(1);
        return results().get(0);
    }

    /** Holds this run's result equal to another's, times aside. */
    void expectResultOf(Run other) {
        assertThat(result())
                .usingRecursiveComparison()
                .ignoringFields("solveSeconds", "levels.seconds", "levels.phases.seconds")
                .isEqualTo(other.result());
    }
}

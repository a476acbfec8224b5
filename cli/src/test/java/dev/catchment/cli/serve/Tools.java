package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;

/** Programs that some tests need, and are skipped without. {@code .ci/run} installs them. */
final class Tools {
    private Tools() {}

    /** Skips the test unless a shell command succeeds. */
    static void assume(String command) throws IOException, InterruptedException {
        assumeTrue(
                new ProcessBuilder("sh", "-c", command + " >/dev/null 2>&1")
                                .start()
                                .waitFor()
                        == 0,
                command + " fails");
    }

    /** What a program prints, which must end with the given status. */
    static String run(int status, String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(status);
        return output;
    }
}

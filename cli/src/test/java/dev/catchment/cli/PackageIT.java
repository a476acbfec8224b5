package dev.catchment.cli;

import static dev.catchment.cli.Run.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The package, as separate processes, away from the checkout. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class PackageIT {
    private static Installation installed;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack(@TempDir Path scratch) throws IOException, InterruptedException {
        installed = Installation.in(scratch);
    }

    @Test
    void itIsOneFolderWithLaunchersSchemasAndExamples() {
        assertThat(installed.home().getParent().toFile().list()).hasSize(1);
        assertThat(installed.home().resolve("bin/catchment.cmd")).content().contains("\r\n");
        assertThat(installed.home().resolve("schemas/problem.avsc")).isNotEmptyFile();
        assertThat(installed.home().resolve("examples/depots.json")).isNotEmptyFile();
    }

    @Test
    void itRunsThroughARelativeLink() throws IOException, InterruptedException {
        Path link = installed.scratch().resolve("link");
        Files.createSymbolicLink(
                link, installed.scratch().relativize(installed.home().resolve("bin/catchment")));

        assertThat(installed.run(folder, "'" + link + "' --version").expect(0).out())
                .isEqualTo("catchment " + Installation.VERSION + "\n");
    }

    @Test
    void itReadsStandardInputAndAccentedNamesInTheCLocale() throws IOException, InterruptedException {
        String script = "echo x,y,name > dépôts.csv; echo 0.5,0.5,São >> dépôts.csv;"
                + " echo {} | LC_ALL=C catchment solve - --targets dépôts.csv --json";
        write(folder.resolve("script"), script);

        Run run = installed.run(folder, "bash script").expect(0);

        assertThat(run.result().cells().get(0).id()).isEqualTo("São");
    }

    @Test
    void aMissingOrOldJavaIsNamed() throws IOException, InterruptedException {
        assertThat(installed.run(folder, "JAVA_HOME=old catchment").expect(1).err())
                .contains("JAVA_HOME is old, which has no bin/java");

        write(folder.resolve("old/bin/java"), "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n");

        assertThat(installed
                        .run(folder, "chmod +x old/bin/java; JAVA_HOME=old catchment")
                        .expect(1)
                        .err())
                .contains("is version 1.8.0_402, but Java 17 or later is needed");
    }

    @Test
    void aPortInUseIsNamed() throws IOException, InterruptedException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Run run = installed.run(folder, "catchment serve broker --kafka-port " + taken.getLocalPort());

            assertThat(run.expect(2).err()).contains("port " + taken.getLocalPort(), "--kafka-port");
        }
    }

    @Test
    void submitRunsItsOwnPipelineWithNoLogAndLeavesNothing() throws IOException, InterruptedException {
        write(folder.resolve("p.json"), Run.STRIPS);

        Run run = installed.run(folder, "catchment submit p.json --json").expect(0);

        assertThat(run.result().transportCost()).isCloseTo(Run.STRIPS_COST, within(1e-7));
        assertThat(run.err().lines()).allMatch(line -> line.startsWith("strips: level") || line.startsWith("Starting"));
        assertThat(installed.temporary()).isEmptyDirectory();
    }

    /** A test that was started in the background inherits an ignored SIGINT, which only GNU env can undo. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void ctrlCLeavesNothingBehind() throws IOException, InterruptedException {
        write(folder.resolve("p.json"), Run.CURVED);
        Process submit = installed.start(
                folder,
                "exec env --default-signal=INT catchment submit p.json --method classic --resolution 1073741824 -o out");
        try {
            await().atMost(Duration.ofMinutes(3)).until(() -> installed.errors().contains("level 2"));
            assertThat(installed.temporary()).isNotEmptyDirectory();
            assertThat(submit.descendants()).isEmpty();
        } finally {
            new ProcessBuilder("bash", "-c", "kill -INT " + submit.pid())
                    .start()
                    .waitFor();
        }

        assertThat(installed.finish(submit).expect(130).err()).doesNotContain("catchment:", "Trying again");
        assertThat(installed.temporary()).isEmptyDirectory();
        assertThat(folder.resolve("out")).isEmptyDirectory();
    }
}

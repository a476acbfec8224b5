package dev.catchment.cli;

import static dev.catchment.cli.Run.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command in a shell's pipeline. */
@EnabledOnOs(OS.LINUX)
@Timeout(300)
class StandardOutputIT {
    private static Installation installed;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack(@TempDir Path scratch) throws IOException, InterruptedException {
        installed = Installation.in(scratch);
    }

    @Test
    void aReaderThatLeavesEarlyIsNoFailure() throws IOException, InterruptedException {
        write(folder.resolve("p.json"), Run.STRIPS);
        write(folder.resolve("many.csv"), "x,y\n" + "0.25,0.5\n".repeat(50_000));

        Run run = installed.run(
                folder, "catchment solve p.json --quiet --out out | true; catchment locate out many.csv | head -n 2");

        assertThat(run.expect(0).err()).isEmpty();
        assertThat(run.out()).hasLineCount(2);
        assertThat(folder.resolve("out/partition.png")).isNotEmptyFile();
    }

    @Test
    void aFullDiskIsOne() throws IOException, InterruptedException {
        write(folder.resolve("p.json"), Run.STRIPS);

        Run run = installed.run(folder, "catchment solve p.json --quiet >/dev/full");

        assertThat(run.expect(1).err()).contains("cannot write to standard output");
    }
}

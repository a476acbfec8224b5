package dev.catchment.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The package, unpacked as a user would.
 *
 * @param home its top folder, on a path with a space
 * @param scratch holds it, the output of commands, and their temporary folder
 */
record Installation(Path home, Path scratch) {
    static final String VERSION = System.getProperty("catchment.version");

    static Installation in(Path scratch) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(scratch.resolve("my tools"));
        Installation installation = new Installation(folder.resolve("catchment-" + VERSION), scratch);
        Files.createDirectories(installation.temporary());
        Path archive = Path.of("target/catchment-" + VERSION + ".tar.gz").toAbsolutePath();
        installation.run(folder, "tar -xzf '" + archive + "'").expect(0);
        return installation;
    }

    /** Where the command makes its temporary files. */
    Path temporary() {
        return scratch.resolve("tmp");
    }

    /** Starts a Bash script with the command on its PATH. */
    Process start(Path folder, String script) throws IOException {
        ProcessBuilder shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectOutput(scratch.resolve("out").toFile())
                .redirectError(scratch.resolve("err").toFile());
        Map<String, String> environment = shell.environment();
        environment.put("PATH", home.resolve("bin") + ":" + environment.get("PATH"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + temporary());
        Process process = shell.start();
        process.getOutputStream().close();
        return process;
    }

    /** What the last script has written to standard error so far. */
    String errors() throws IOException {
        return Files.readString(scratch.resolve("err"));
    }

    Run finish(Process process) throws IOException, InterruptedException {
        try {
            return new Run(process.waitFor(), Files.readString(scratch.resolve("out")), errors());
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    Run run(Path folder, String script) throws IOException, InterruptedException {
        return finish(start(folder, script));
    }
}

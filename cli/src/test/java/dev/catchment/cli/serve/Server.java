package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.cli.Catchment;
import dev.catchment.runtime.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/** {@code catchment serve} as a process of its own, which keeps its port and its data folder over restarts. */
final class Server implements AutoCloseable {
    private final Path folder;
    private final int port = Ports.free();
    private final ProcessBuilder builder;
    private Process process;

    Server(Path folder, Map<String, String> environment, String... arguments) throws IOException {
        this.folder = Files.createDirectories(folder);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                // Several of these start at once on a small machine.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Catchment.class.getName(),
                "serve",
                "--port=" + port,
                "--data=" + folder.resolve("data")));
        command.addAll(List.of(arguments));
        builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().putAll(environment);
        start();
    }

    Api api() {
        return Api.at(port);
    }

    void start() throws IOException {
        process = builder.start();
    }

    /** SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** SIGTERM. */
    void terminate() {
        process.destroy();
        Api.eventually(() -> assertThat(process.isAlive()).isFalse());
    }

    /** SIGSTOP, as a long pause of the machine or the collector would be. */
    void freeze() throws IOException {
        signal("STOP");
    }

    void thaw() throws IOException {
        signal("CONT");
    }

    private void signal(String name) throws IOException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
        assertThat(kill.onExit().join().exitValue()).isZero();
    }

    void eraseData() throws IOException {
        Utils.delete(folder.resolve("data").toFile());
    }

    String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }

    @Override
    public void close() {
        kill();
    }
}

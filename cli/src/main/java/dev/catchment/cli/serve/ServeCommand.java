package dev.catchment.cli.serve;

import static java.util.Objects.requireNonNull;

import dev.catchment.runtime.Service;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The flags of {@code serve}. Every command loads this class, so all that needs Kafka is in {@link Serving}. */
@Command(
        name = "serve",
        description = "Runs services until it is stopped, with an embedded Kafka broker unless one is named.",
        footer = {
            "%nExamples:",
            "  catchment serve --data ~/catchment",
            "  catchment serve interior --kafka kafka-1:9092,kafka-2:9092 --config production.yml",
            "  catchment serve broker --kafka-port 19092"
        })
public final class ServeCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(
            paramLabel = "SERVICE",
            description = "Any of gateway, grid, auction, interior and shifts (default: all), or broker alone.")
    List<String> services = new ArrayList<>();

    @Option(names = "--kafka", paramLabel = "HOSTS", description = "The cluster to use, as host:port,...")
    @Nullable
    String kafka;

    @Option(names = "--kafka-port", paramLabel = "PORT", description = "The embedded broker's port (default: 9092).")
    int kafkaPort = 9092;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The HTTP port of the gateway (default: 8080), or else of the first service; 0 for any.")
    @Nullable
    Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen (default: 127.0.0.1). Elsewhere, a gateway needs CATCHMENT_GATEWAY_API_KEY.")
    @Nullable
    String host;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keeps the broker's topics and the stages' stores here (default: a temporary folder).")
    @Nullable
    Path data;

    @Option(names = "--prefix", paramLabel = "TEXT", description = "Begins every topic's name (default: catchment).")
    @Nullable
    String prefix;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Of each new topic: the most instances that can share a stage (default: 4).")
    @Nullable
    Integer partitions;

    @Option(
            names = "--replication",
            paramLabel = "N",
            description = "Of each new topic (default: 3, or as many as there are brokers).")
    @Nullable
    Integer replication;

    @Option(names = "--retention", paramLabel = "TIME", description = "How long results are kept (default: 7d).")
    @Nullable
    String retention;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "That each stage computes with (default: all processors).")
    @Nullable
    Integer threads;

    @Option(names = "--config", paramLabel = "FILE", description = "Reads settings from a .yml or .properties file.")
    @Nullable
    Path config;

    @Option(
            names = {"-D", "--set"},
            paramLabel = "NAME=VALUE",
            description = "Any setting, such as kafka.security.protocol=SSL.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public Integer call() throws InterruptedException {
        var command = requireNonNull(spec).commandLine();
        try {
            useConfig();
            Serving.run(services, flags(), kafkaPort, command.getErr());
            return 0;
        } catch (IllegalArgumentException | UncheckedIOException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
    }

    private void useConfig() {
        if (config != null) {
            if (!Files.isReadable(config) || !config.toString().matches(".*\\.(ya?ml|properties|json)")) {
                throw new IllegalArgumentException(
                        "--config is " + config + "; give a .yml or .properties file that exists");
            }
            System.setProperty("micronaut.config.files", config.toAbsolutePath().toString());
        }
    }

    private Map<String, Object> flags() {
        Map<String, Object> flags = new HashMap<>(settings);
        BiConsumer<String, @Nullable Object> set =
                (name, value) -> flags.compute(name, (any, old) -> value == null ? old : value.toString());
        set.accept(Service.KAFKA, kafka);
        set.accept(Service.PORT, port);
        set.accept(Service.HOST, host);
        set.accept("catchment.data", data);
        set.accept("catchment.topics.prefix", prefix);
        set.accept("catchment.topics.partitions", partitions);
        set.accept("catchment.topics.replication", replication);
        set.accept("catchment.retention", retention);
        set.accept("catchment.threads", threads);
        return flags;
    }
}

package dev.catchment.runtime;

import dev.catchment.solver.Stage;
import io.micronaut.context.ApplicationContext;
import io.micronaut.core.cli.CommandLine;
import io.micronaut.core.value.PropertyResolver;
import io.micronaut.http.server.exceptions.ServerStartupException;
import io.micronaut.runtime.server.EmbeddedServer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The five applications. Each module's beans wake only under its own name, so all can share a class path. */
public enum Service {
    GATEWAY(8080),
    GRID(8081),
    AUCTION(8082),
    INTERIOR(8083),
    SHIFTS(8084);

    /** The property that holds the running service's {@link #code}. */
    public static final String NAME = "catchment.service";

    public static final String HOST = "micronaut.server.host";
    public static final String PORT = "micronaut.server.port";
    public static final String KAFKA = "kafka.bootstrap.servers";
    public static final String LOOPBACK = "127.0.0.1";

    private final int usualPort;

    Service(int usualPort) {
        this.usualPort = usualPort;
    }

    public static Service of(Stage stage) {
        return valueOf(stage.name());
    }

    /** Its name in topics, metrics and events. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Runs this service alone until the process is stopped. Arguments are properties, as in {@code --name=value}. */
    public void run(String... arguments) {
        Logs.toStandardError("info");
        try {
            Setup setup = new Setup(CommandLine.parse(arguments).getUndeclaredOptions(), true);
            Runtime.getRuntime().addShutdownHook(new Thread(start(setup, new ProblemCache.Memory())::close));
        } catch (IllegalArgumentException e) {
            System.err.println(code() + ": " + e.getMessage());
            System.exit(2);
        }
    }

    /**
     * Starts the service. It answers on its port at once, and is ready when it has reached Kafka.
     *
     * @throws IllegalArgumentException if a setting is wrong or the port is taken
     */
    public ApplicationContext start(Setup setup, ProblemCache.Memory memory) {
        PropertyResolver properties = setup.properties();
        String host = properties.getProperty(HOST, String.class, LOOPBACK);
        int port = (int) Settings.number(properties, PORT, usualPort, -1, 65_535);
        Setup placed = setup.with(fixed(Settings.from(properties))).with(Map.of(HOST, host));
        Optional<ApplicationContext> started = listen(placed, host, Math.max(port, 0), memory);
        // Nobody needs to know a stage's port, so a second instance on one machine just takes another.
        if (started.isEmpty() && this != GATEWAY && !properties.containsProperty(PORT)) {
            started = listen(placed, host, 0, memory);
        }
        return started.orElseThrow(() -> new IllegalArgumentException(
                "cannot listen on port " + port + " of " + host + "; it may be in use, so choose another with --port"));
    }

    /** The service's usual port if that is free on the host, and otherwise 0, which stands for any. */
    public int sparePort(String host) {
        return Ports.isFree(host, usualPort) ? usualPort : 0;
    }

    private static Optional<ApplicationContext> listen(Setup setup, String host, int port, ProblemCache.Memory memory) {
        if (!Ports.isFree(host, port)) {
            return Optional.empty();
        }
        ApplicationContext context =
                setup.with(Map.of(PORT, port)).builder().singletons(memory).build();
        try {
            context.start().getBean(EmbeddedServer.class).start();
            return Optional.of(context);
        } catch (ServerStartupException takenMeanwhile) {
            context.close();
            return Optional.empty();
        } catch (RuntimeException e) {
            context.close();
            throw Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .filter(IllegalArgumentException.class::isInstance)
                    .map(RuntimeException.class::cast)
                    .findFirst()
                    .orElse(e);
        }
    }

    private Map<String, Object> fixed(Settings settings) {
        return Map.of(
                NAME,
                code(),
                "micronaut.application.name",
                "catchment-" + code(),
                "micronaut.server.max-request-size",
                settings.requestBytes(),
                "micronaut.server.max-request-buffer-size",
                settings.requestBytes(),
                "micronaut.netty.event-loops.default.shutdown-quiet-period",
                "0s",
                "micronaut.router.static-resources.dashboard.enabled",
                this == GATEWAY,
                "micronaut.router.static-resources.dashboard.paths",
                List.of("classpath:dashboard"),
                "micronaut.lifecycle.graceful-shutdown.enabled",
                this == GATEWAY,
                "jackson.serialization-inclusion",
                "NON_NULL");
    }
}

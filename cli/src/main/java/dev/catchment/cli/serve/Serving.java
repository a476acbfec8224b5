package dev.catchment.cli.serve;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.Ports;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Setup;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** What {@code serve} does. */
final class Serving {
    private static final String BROKER = "broker";
    /** A quiet start takes a few seconds. After this long, the user should hear what it is waiting for. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Duration FOR_EVER = ChronoUnit.CENTURIES.getDuration();

    private Serving() {}

    static void run(List<String> names, Map<String, Object> flags, int brokerPort, PrintWriter out)
            throws InterruptedException {
        List<Service> services = names.isEmpty()
                ? List.of(Service.values())
                : names.stream()
                        .filter(name -> !name.equals(BROKER))
                        .map(Serving::service)
                        .distinct()
                        .sorted()
                        .toList();
        Logs.toStandardError("info");
        Setup setup = new Setup(flags, true);
        boolean embedded = names.contains(BROKER) || !setup.properties().containsProperty(Service.KAFKA);
        if (embedded && flags.containsKey(Service.KAFKA)) {
            throw new IllegalArgumentException(
                    "--kafka names a running cluster; leave it out to run the embedded broker");
        }
        if (brokerPort < 0 || brokerPort > 65_535) {
            throw new IllegalArgumentException("--kafka-port is " + brokerPort + "; give 1 to 65535, or 0 for any");
        }
        OptionalInt port = embedded ? OptionalInt.of(brokerPort == 0 ? Ports.free() : brokerPort) : OptionalInt.empty();

        try (Deployment deployment = Deployment.start(services, setup, port)) {
            Optional<String> trouble = deployment.awaitReady(PATIENCE);
            if (deployment.isStopped()) {
                return;
            }
            deployment.brokerAddress().ifPresent(address -> out.printf("%-9s %s%n", "Kafka", address));
            services.forEach(service -> out.printf("%-9s %s%n", service.code(), deployment.address(service)));
            if (services.contains(Service.GATEWAY)) {
                out.println("The dashboard is at " + deployment.address(Service.GATEWAY) + "/");
            }
            trouble.ifPresent(reason -> out.println("Not ready yet: " + reason));
            out.flush();
            if (deployment.awaitReady(FOR_EVER).isEmpty()) {
                out.println("Ready. Ctrl-C stops it.");
                out.flush();
            }
            deployment.awaitStop();
        }
    }

    private static Service service(String name) {
        return Arrays.stream(Service.values())
                .filter(service -> service.code().equals(name))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("there is no service \"" + name
                        + "\"; give gateway, grid, auction, interior, shifts or broker"));
    }
}

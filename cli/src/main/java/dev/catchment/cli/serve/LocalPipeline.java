package dev.catchment.cli.serve;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.Ports;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Setup;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** A broker and all five services in this process, on free loopback ports, that leave nothing behind. */
public final class LocalPipeline implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Deployment deployment;

    private LocalPipeline(Deployment deployment) {
        this.deployment = deployment;
    }

    /** Returns once the pipeline takes problems. The settings of the user's other deployments do not apply to it. */
    public static LocalPipeline start() {
        return start(Map.of());
    }

    /** The same, with any of the services' properties. */
    public static LocalPipeline start(Map<String, ?> properties) {
        Logs.toStandardError("off");
        Setup setup = new Setup(Map.of(Service.PORT, 0, "catchment.topics.partitions", 1), false).with(properties);
        Deployment deployment = Deployment.start(List.of(Service.values()), setup, OptionalInt.of(Ports.free()));
        Optional<String> trouble;
        try {
            trouble = deployment.awaitReady(PATIENCE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            trouble = Optional.of("interrupted");
        }
        if (trouble.isPresent()) {
            deployment.close();
            throw new IllegalStateException(
                    "the pipeline did not start (" + trouble.get() + "); set CATCHMENT_LOG=debug to see why");
        }
        return new LocalPipeline(deployment);
    }

    public URI gateway() {
        return deployment.address(Service.GATEWAY);
    }

    /** What clients give as {@code bootstrap.servers}. */
    public String broker() {
        return deployment.brokerAddress().orElseThrow();
    }

    @Override
    public void close() {
        deployment.close();
    }
}

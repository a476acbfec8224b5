package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.Ports;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Setup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A broker and any services in the test's own process, which can be started and stopped one by one. */
final class Rig implements AutoCloseable {
    static final List<Service> STAGES = List.of(Service.GRID, Service.AUCTION, Service.INTERIOR, Service.SHIFTS);

    private final int port = Ports.free();
    private final Setup setup;
    private final Deque<Deployment> deployments = new ArrayDeque<>();

    Rig(Map<String, ?> properties) {
        Logs.toStandardError("off");
        setup = new Setup(Map.of(Service.PORT, 0, Service.KAFKA, broker(), "catchment.topics.partitions", 2), false)
                .with(properties);
    }

    String broker() {
        return Service.LOOPBACK + ":" + port;
    }

    /** Starts the broker with the services, and waits for them. */
    Deployment withBroker(List<Service> services) {
        return ready(Deployment.start(services, setup, OptionalInt.of(port)));
    }

    /** Starts services that share nothing with the others but Kafka, and does not wait for them. */
    Deployment add(Service... services) {
        Deployment deployment = Deployment.start(List.of(services), setup, OptionalInt.empty());
        deployments.push(deployment);
        return deployment;
    }

    private Deployment ready(Deployment deployment) {
        deployments.push(deployment);
        Api.eventually(() -> assertThat(deployment.trouble()).isEmpty());
        return deployment;
    }

    static Api api(Deployment deployment, Service service) {
        return new Api(deployment.address(service));
    }

    @Override
    public void close() {
        deployments.forEach(Deployment::close);
    }
}

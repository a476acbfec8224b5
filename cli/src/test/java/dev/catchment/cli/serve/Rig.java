package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.Ports;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Setup;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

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
        return add(Map.of(), List.of(services));
    }

    /** The same, with other properties. */
    Deployment add(Map<String, ?> properties, List<Service> services) {
        Deployment deployment = Deployment.start(services, setup.with(properties), OptionalInt.empty());
        deployments.push(deployment);
        return deployment;
    }

    Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", broker()));
    }

    Producer<String, byte[]> producer(Map<String, ?> properties) {
        Map<String, Object> config = new HashMap<>(properties);
        config.put("bootstrap.servers", broker());
        return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    /** Gives each producer so many bytes a second, or lifts that limit for null. */
    static void throttle(Admin admin, Double bytes) throws Exception {
        ClientQuotaEntity everyClient =
                new ClientQuotaEntity(Collections.singletonMap(ClientQuotaEntity.CLIENT_ID, null));
        admin.alterClientQuotas(List.of(new ClientQuotaAlteration(
                        everyClient, List.of(new ClientQuotaAlteration.Op("producer_byte_rate", bytes)))))
                .all()
                .get();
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

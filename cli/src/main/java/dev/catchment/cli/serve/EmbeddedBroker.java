package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.runtime.Ports;
import dev.catchment.runtime.Service;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A Kafka cluster of one node, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";
    private static final String CLIENTS = "CLIENTS";

    private static final Map<String, String> ONE_NODE = Map.of(
            "process.roles", "broker,controller",
            "node.id", Integer.toString(NODE),
            "controller.listener.names", CONTROLLER,
            "inter.broker.listener.name", CLIENTS,
            "listener.security.protocol.map", CLIENTS + ":PLAINTEXT," + CONTROLLER + ":PLAINTEXT",
            "offsets.topic.replication.factor", "1",
            "transaction.state.log.replication.factor", "1",
            "transaction.state.log.min.isr", "1",
            "auto.create.topics.enable", "false",
            "controlled.shutdown.enable", "false");
    /** Kafka's defaults suit large clusters, and would make this one slow to start and to return after a crash. */
    private static final Map<String, String> QUICK = Map.of(
            "offsets.topic.num.partitions", "1",
            "transaction.state.log.num.partitions", "1",
            "group.initial.rebalance.delay.ms", "0",
            "group.min.session.timeout.ms", "1000",
            "group.coordinator.append.linger.ms", "0",
            "broker.heartbeat.interval.ms", "500",
            "transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000",
            "log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20),
            "socket.receive.buffer.bytes", "-1");

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /**
     * Starts a broker, with whatever an earlier one left in the folder.
     *
     * @param overrides any of the broker's properties
     * @throws IllegalArgumentException if the port or the folder is in use
     */
    public static EmbeddedBroker start(Path folder, int port, Map<String, ?> overrides) {
        if (!Ports.isFree(Service.LOOPBACK, port)) {
            throw new IllegalArgumentException("the broker cannot listen on port " + port
                    + "; it may be in use, so choose another with --kafka-port, or use a running broker with --kafka");
        }
        String clients = CLIENTS + "://" + Service.LOOPBACK + ":" + port;
        String controller = Service.LOOPBACK + ":" + Ports.free();
        Properties properties = new Properties();
        properties.putAll(ONE_NODE);
        properties.putAll(QUICK);
        properties.put("log.dirs", folder.toString());
        properties.put("listeners", clients + "," + CONTROLLER + "://" + controller);
        properties.put("advertised.listeners", clients);
        properties.put("controller.quorum.voters", NODE + "@" + controller);
        // To be fenced is all harm for the only broker, so it sits through any pause.
        properties.put(
                "broker.session.timeout.ms", Long.toString(Duration.ofDays(1).toMillis()));
        properties.putAll(overrides);
        boolean returning = Files.exists(folder.resolve("meta.properties"));
        if (returning) {
            requireUnlocked(folder);
        } else {
            format(folder);
        }
        boolean returningAlone = returning && !overrides.containsKey("controller.quorum.voters");
        if (returningAlone) {
            OldSession.end(properties, CONTROLLER + "://" + controller);
        }
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
        server.startup();
        if (returningAlone
                && properties.getProperty("listener.security.protocol.map").contains(CLIENTS + ":PLAINTEXT")) {
            HangingTransactions.finish(port);
        }
        return new EmbeddedBroker(server, port);
    }

    private static void format(Path folder) {

        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName(CONTROLLER)
                    .addDirectory(folder.toString())
                    .setMetadataLogDirectory(folder.toString())
                    .run();
        } catch (Exception e) {
            throw new IllegalArgumentException("cannot prepare " + folder + " for the broker: " + e.getMessage(), e);
        }
    }

    /** Kafka takes its own lock only after its controller has begun to write. */
    private static void requireUnlocked(Path folder) {
        try (FileChannel lock =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new IllegalArgumentException(
                        "another broker is using " + folder + "; choose another with --data");
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot write to " + folder + ": " + e.getMessage(), e);
        }
    }

    /** What clients give as {@code bootstrap.servers}. */
    public String address() {
        return Service.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}

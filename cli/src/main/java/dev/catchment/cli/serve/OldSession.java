package dev.catchment.cli.serve;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.BrokerRegistration;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.LoggerFactory;

/**
 * Ends the session that the only broker of a cluster had before it stopped.
 *
 * <p>A returning broker acts on the old metadata, in which it leads every partition, until that session times out and
 * it leads none. If it is then finishing a transaction, it finds no leader to send the markers to, takes the partitions
 * for deleted, and records the transaction as complete. The transaction stays open in them for good, and hides all that
 * follows. So the controller runs alone first, until it has fenced the broker.
 */
final class OldSession {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration GLANCE = Duration.ofMillis(10);

    private OldSession() {}

    /** Takes the properties of the combined node, and the one listener that is its controller's. */
    static void end(Properties node, String listener) {
        Properties alone = new Properties();
        alone.putAll(node);
        alone.remove("advertised.listeners");
        alone.putAll(Map.of(
                "process.roles", "controller",
                "listeners", listener,
                "broker.heartbeat.interval.ms", "10",
                "broker.session.timeout.ms", "100"));
        KafkaConfig config = KafkaConfig.fromProps(alone, false);
        var folders = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(OldSession.class), "");
        ControllerServer controller = new ControllerServer(
                new SharedServer(
                        config,
                        folders._1(),
                        Time.SYSTEM,
                        new Metrics(),
                        CompletableFuture.completedFuture(QuorumConfig.parseVoterConnections(
                                config.quorumConfig().voters())),
                        List.of(),
                        new StandardFaultHandlerFactory(),
                        ServerSocketFactory.INSTANCE),
                KafkaRaftServer.configSchema(),
                folders._2());
        try {
            controller.startup();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (!isFenced(controller.metadataCache().currentImage())) {
                if (System.nanoTime() - deadline > 0) {
                    throw new IllegalStateException(
                            "the broker's controller did not start in " + PATIENCE.toSeconds() + " s");
                }
                Time.SYSTEM.sleep(GLANCE.toMillis());
            }
        } finally {
            controller.shutdown();
        }
    }

    private static boolean isFenced(MetadataImage metadata) {
        return !metadata.isEmpty()
                && metadata.cluster().brokers().values().stream().allMatch(BrokerRegistration::fenced);
    }
}

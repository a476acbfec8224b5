package dev.catchment.runtime.kafka;

import dev.catchment.runtime.Settings;
import dev.catchment.solver.Stage;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** Every topic, with its name after the prefix. All are keyed by problem id, but for schemas and heartbeats. */
public enum Topic {
    PROBLEMS("problems"),
    PROGRESS("progress"),
    RESULTS("results"),
    RESULTS_JSON("results-json"),
    RESULTS_REGISTRY("results-registry"),
    PARTITIONS("partitions"),
    REJECTED("rejected"),
    SCHEMAS("schemas"),
    GRID("internal.grid"),
    AUCTION("internal.auction"),
    INTERIOR("internal.interior"),
    SHIFTS("internal.shifts"),
    SKETCHES("internal.sketches"),
    HEARTBEATS("internal.heartbeats");

    private final String suffix;

    Topic(String suffix) {
        this.suffix = suffix;
    }

    /** The topic from which a stage takes its work. */
    public static Topic of(Stage stage) {
        return valueOf(stage.name());
    }

    public String named(Settings settings) {
        return settings.prefix() + "." + suffix;
    }

    NewTopic definition(Settings settings, int replicas) {
        Map<String, String> kept = switch (this) {
            case SCHEMAS -> Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
            case HEARTBEATS -> keptFor(Duration.ofMinutes(10));
            case PROBLEMS, GRID, AUCTION, INTERIOR, SHIFTS -> keptFor(settings.workRetention());
            default -> keptFor(settings.retention());
        };
        int partitions = this == SCHEMAS || this == HEARTBEATS ? 1 : settings.partitions();
        Map<String, String> config = new HashMap<>(kept);
        config.putAll(Topics.durability(replicas));
        config.putAll(this == PROBLEMS ? Topics.STAMPED_BY_BROKER : Map.of());
        return new NewTopic(named(settings), partitions, (short) replicas).configs(config);
    }

    /** Kafka deletes only whole segments, so they are kept small and young. */
    private static Map<String, String> keptFor(Duration retention) {
        return Map.of(
                TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()),
                TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Math.max(60_000, retention.toMillis() / 4)),
                TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(128 << 20),
                TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime");
    }
}

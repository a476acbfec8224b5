package dev.catchment.runtime.kafka;

import static java.util.Objects.requireNonNull;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.Settings;
import dev.catchment.solver.Stage;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and checks those that are there. */
public final class Topics {
    /**
     * For the changelog of a store of work. The cleaner passes over a log that is mostly old, however much of that has
     * been deleted since, unless it is given a deadline.
     */
    public static final Duration COMPACTION_LAG = Duration.ofMinutes(1);

    public static final Map<String, String> COMPACTED_SOON =
            Map.of(TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG, Long.toString(COMPACTION_LAG.toMillis()));

    /** Retention goes by a message's time, so one that kept its sender's old time could be deleted unread. */
    static final Map<String, String> STAMPED_BY_BROKER =
            Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");

    private static final Logger LOG = LoggerFactory.getLogger(Topics.class);
    private static final int REQUEST_MILLIS = 10_000;

    /** The fewest replicas with which one broker can be away while every write still reaches two. */
    private static final int SAFE_REPLICAS = 3;

    private final Admin admin;
    private final Settings settings;

    Topics(Admin admin, Settings settings) {
        this.admin = admin;
        this.settings = settings;
    }

    /** The settings under which a write counts only once most replicas have it. */
    public static Map<String, String> durability(int replicas) {
        return replicas < SAFE_REPLICAS
                ? Map.of()
                : Map.of(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(replicas / 2 + 1));
    }

    /** Leaves the given topics in place, and reports on them and on the stages' changelogs. */
    Report provide(List<Topic> wanted) throws ExecutionException, InterruptedException {
        // Listing first lets a service run without the right to create topics.
        Set<String> existing = names();
        int safe = Math.min(SAFE_REPLICAS, admin.describeCluster().nodes().get().size());
        List<Topic> missing = wanted.stream()
                .filter(topic -> !existing.contains(topic.named(settings)))
                .toList();
        if (!missing.isEmpty()) {
            create(
                    missing,
                    settings.replication() > 0
                            ? settings.replication()
                            : Math.max(safe, brokersDefault(missing.get(0))));
        }
        List<String> names = Stream.concat(
                        wanted.stream().map(topic -> topic.named(settings)),
                        Stream.of(Stage.values()).flatMap(stage -> changelogs(existing, stage)))
                .toList();
        Map<String, TopicDescription> topics =
                admin.describeTopics(names).allTopicNames().get();
        Map<String, Config> configs = configs(names);
        String problems = Topic.PROBLEMS.named(settings);
        amend(problems, configs.get(problems), STAMPED_BY_BROKER);
        for (String name : names) {
            if (name.endsWith("-inbox-changelog")) {
                amend(name, configs.get(name), COMPACTED_SOON);
            }
        }
        return new Report(
                settings.replication() > 0 ? settings.replication() : replicas(requireNonNull(topics.get(problems))),
                topics.values().stream()
                        .filter(topic -> isWeak(replicas(topic), configs.get(topic.name()), safe))
                        .map(TopicDescription::name)
                        .sorted()
                        .toList());
    }

    private Set<String> names() throws ExecutionException, InterruptedException {
        return admin.listTopics(new ListTopicsOptions().timeoutMs(REQUEST_MILLIS))
                .names()
                .get();
    }

    private Stream<String> changelogs(Set<String> existing, Stage stage) {
        String pattern =
                Pattern.quote(settings.prefix() + "." + Service.of(stage).code()) + "-[a-z]+-changelog";
        return existing.stream().filter(name -> name.matches(pattern));
    }

    /** Kafka's name for each of the given topics and a stage's changelogs, which changes when a topic is made anew. */
    Map<String, Uuid> ids(List<Topic> topics, Stage stage) throws ExecutionException, InterruptedException {
        Set<String> existing = names();
        List<String> names = Stream.concat(
                        topics.stream().map(topic -> topic.named(settings)), changelogs(existing, stage))
                .filter(existing::contains)
                .toList();
        Map<String, Uuid> ids = new TreeMap<>();
        admin.describeTopics(names, new DescribeTopicsOptions().timeoutMs(REQUEST_MILLIS))
                .allTopicNames()
                .get()
                .forEach((name, topic) -> ids.put(name, topic.topicId()));
        return ids;
    }

    /** A trial creation tells the brokers' default, with no rights to their settings. */
    private int brokersDefault(Topic missing) throws InterruptedException {
        NewTopic trial = missing.definition(settings, -1);
        try {
            return admin.createTopics(List.of(trial), new CreateTopicsOptions().validateOnly(true))
                    .replicationFactor(trial.name())
                    .get();
        } catch (ExecutionException e) {
            LOG.debug("The brokers do not tell their default replication: {}", e.getMessage());
            return 1;
        }
    }

    private void create(List<Topic> topics, int replicas) throws ExecutionException, InterruptedException {
        List<NewTopic> definitions = topics.stream()
                .map(topic -> topic.definition(settings, replicas))
                .toList();
        for (KafkaFuture<Void> creation :
                admin.createTopics(definitions).values().values()) {
            try {
                creation.get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }

    /** The settings of those topics whose settings this service may read. */
    private Map<String, Config> configs(List<String> names) throws ExecutionException, InterruptedException {
        Map<String, Config> configs = new HashMap<>();
        for (var answer : admin.describeConfigs(
                        names.stream().map(Topics::resource).toList())
                .values()
                .entrySet()) {
            try {
                configs.put(answer.getKey().name(), answer.getValue().get());
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof AuthorizationException)) {
                    throw e;
                }
            }
        }
        return configs;
    }

    /** Corrects a topic that an earlier release or an operator made. Work can go on without that, so a refusal is only logged. */
    private void amend(String topic, @Nullable Config config, Map<String, String> needed) throws InterruptedException {
        List<AlterConfigOp> changes = needed.entrySet().stream()
                .filter(setting -> !setting.getValue().equals(value(config, setting.getKey())))
                .map(setting -> new AlterConfigOp(
                        new ConfigEntry(setting.getKey(), setting.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        try {
            if (!changes.isEmpty()) {
                admin.incrementalAlterConfigs(Map.of(resource(topic), changes))
                        .all()
                        .get();
            }
        } catch (ExecutionException e) {
            LOG.warn(
                    "The topic {} needs {}; set that with Kafka's tools, since this service could not: {}",
                    topic,
                    needed,
                    e.getMessage());
        }
    }

    private static boolean isWeak(int replicas, @Nullable Config config, int safe) {
        return replicas < safe
                || (replicas >= SAFE_REPLICAS
                        && value(config, TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG)
                                .equals("1"));
    }

    private static String value(@Nullable Config config, String name) {
        return Optional.ofNullable(config)
                .map(all -> all.get(name))
                .map(ConfigEntry::value)
                .orElse("");
    }

    private static int replicas(TopicDescription topic) {
        return topic.partitions().get(0).replicas().size();
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    /**
     * How the topics stand.
     *
     * @param replicas what new changelogs should have
     * @param weak the topics that could lose messages with one broker, on a cluster that could prevent it
     */
    public record Report(int replicas, List<String> weak) {}
}

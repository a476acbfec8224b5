package dev.catchment.runtime.stage;

import static java.util.Objects.requireNonNullElse;

import dev.catchment.runtime.Logs;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Output;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.kafka.Topics;
import dev.catchment.runtime.wire.UnreadableException;
import dev.catchment.schemas.internal.WorkRecord;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A stage's topology while it is being drawn: Kafka's processor API, with the nodes that every stage has. */
public final class Blueprint {
    /** The node that reads the stage's topic and gives {@link WorkRecord}s. */
    public static final String WORK = "work";
    /** The node that publishes {@link Output}s. */
    public static final String DISPATCH = "dispatch";

    private static final Logger LOG = LoggerFactory.getLogger(Blueprint.class);
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    /** A store is rebuilt from its whole changelog, so deleted boxes should leave that soon. */
    private static final Map<String, String> CHANGELOG = Map.of(
            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20),
            TopicConfig.SEGMENT_MS_CONFIG, "600000",
            TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG, "0.2");

    private final Topology topology = new Topology();
    private final StageContext stageContext;

    private Blueprint(StageContext stageContext) {
        this.stageContext = stageContext;
    }

    public static Topology of(StageDesign design, StageContext stageContext) {
        Blueprint blueprint = new Blueprint(stageContext);
        blueprint.source("messages", Topic.of(design.stage()));
        blueprint.processor(WORK, () -> new Decoder(stageContext), "messages");
        design.draw(blueprint);
        return blueprint.topology;
    }

    public StageContext stageContext() {
        return stageContext;
    }

    /** Adds a node that gives a topic's messages as bytes. */
    public void source(String name, Topic topic) {
        topology.addSource(
                AutoOffsetReset.earliest(),
                name,
                (TimestampExtractor) (record, previous) -> arrival(record),
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                topic.named(stageContext.settings()));
    }

    /** When a message arrived. A time that its sender chose counts only if it could be true, and leaves time for the work. */
    private long arrival(ConsumerRecord<?, ?> record) {
        long now = System.currentTimeMillis();
        long age = now - record.timestamp();
        boolean credible = record.timestampType() == TimestampType.LOG_APPEND_TIME
                || (age > -CLOCK_SKEW.toMillis()
                        && age < stageContext.settings().workRetention().toMillis() / 2);
        return credible ? record.timestamp() : now;
    }

    public <I, O> void processor(String name, ProcessorSupplier<String, I, String, O> supplier, String... parents) {
        topology.addProcessor(name, supplier, parents);
    }

    /** Gives a node a store of its own name. What is put and deleted between two commits never reaches Kafka. */
    public void store(String node, Serde<?> values) {
        store(Stores.persistentKeyValueStore(node), values, Map.of());
    }

    private void store(KeyValueBytesStoreSupplier store, Serde<?> values, Map<String, String> more) {
        Map<String, String> changelog = new HashMap<>(CHANGELOG);
        changelog.putAll(more);
        topology.addStateStore(
                Stores.keyValueStoreBuilder(store, Serdes.String(), values)
                        .withCachingEnabled()
                        .withLoggingEnabled(changelog),
                store.name());
    }

    /** Adds an inbox that takes {@link WorkRecord}s and gives {@link Output}s. */
    public void inbox(String name, StageLogic logic, String parent) {
        processor(name, () -> new Inbox(name, logic, stageContext), parent);
        store(SpillingStore.named(name), stageContext.wire().serde(WorkRecord.class), Topics.COMPACTED_SOON);
    }

    /** Ends the topology by publishing the {@link Output}s of the given nodes. */
    public void publish(String... parents) {
        publishAs(DISPATCH, parents);
    }

    /** The same for a second branch, which must share no node with the first if it is to have tasks of its own. */
    @SuppressWarnings("removal") // The partitioner's one abstract method is the deprecated one.
    public void publishAs(String name, String... parents) {
        processor(name, Dispatch::new, parents);
        topology.<String, Message>addSink(
                name + "-sink",
                (id, message, context) -> message.topic().named(stageContext.settings()),
                new StringSerializer(),
                (topic, message) -> message.value(),
                (topic, id, message, count) -> Optional.of(message.partitions(count)),
                name);
    }

    private static final class Decoder extends ContextualProcessor<String, byte[], String, WorkRecord> {
        private final StageContext stageContext;

        Decoder(StageContext stageContext) {
            this.stageContext = stageContext;
        }

        @Override
        public void init(ProcessorContext<String, WorkRecord> context) {
            super.init(context);
            stageContext.meters().assigned(1);
        }

        @Override
        public void close() {
            stageContext.meters().assigned(-1);
        }

        @Override
        public void process(Record<String, byte[]> record) {
            WorkRecord work;
            try {
                work = stageContext.wire().decode(WorkRecord.class, requireNonNullElse(record.value(), new byte[0]));
            } catch (UnreadableException e) {
                Logs.about(
                        requireNonNullElse(record.key(), ""),
                        () -> LOG.error("Passed over a stray message: {}", e.getMessage()));
                return;
            }
            Logs.about(work.getTicket().getId(), () -> context().forward(record.withValue(work)));
        }
    }

    private static final class Dispatch extends ContextualProcessor<String, Output, String, Message> {
        @Override
        public void process(Record<String, Output> record) {
            for (Message message : record.value().messages()) {
                context()
                        .forward(new Record<>(
                                message.id(), message, System.currentTimeMillis(), message.kafkaHeaders()));
            }
        }
    }
}

package dev.catchment.runtime.stage;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** Kafka Streams' clients, with the changes that its settings cannot make. */
final class StreamClients implements KafkaClientSupplier {
    private final StageContext stageContext;
    private final Watchdog watchdog;
    private final Set<String> rewound;

    /**
     * Makes the clients of one run of a stream.
     *
     * @param rewound topics to read from their beginning, whatever offsets the group has for them
     */
    StreamClients(StageContext stageContext, Watchdog watchdog, Set<String> rewound) {
        this.stageContext = stageContext;
        this.watchdog = watchdog;
        this.rewound = rewound;
    }

    /**
     * Names transactions after the instance, and not after its data folder. An instance that comes back with an empty
     * folder thus aborts the transaction that it left open, which would block all readers until it timed out.
     */
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> named = new HashMap<>(config);
        named.computeIfPresent(ProducerConfig.TRANSACTIONAL_ID_CONFIG, (key, id) -> {
            String thread = id.toString().substring(id.toString().lastIndexOf('-'));
            return StageRunner.group(stageContext) + "-"
                    + stageContext.settings().instance() + thread;
        });
        return new KafkaProducer<>(named, new ByteArraySerializer(), new ByteArraySerializer()) {
            @Override
            public void commitTransaction() {
                super.commitTransaction();
                stageContext.transactions().ended(true);
            }

            @Override
            public void abortTransaction() {
                stageContext.transactions().ended(false);
                super.abortTransaction();
            }

            /** A producer that was fenced is replaced without an abort. */
            @Override
            public void initTransactions() {
                stageContext.transactions().ended(false);
                super.initTransactions();
            }
        };
    }

    /** Waits less for messages while jobs are running, so that their output leaves promptly. */
    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            private boolean begun;

            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                if (!begun && !assignment().isEmpty()) {
                    begun = true;
                    assignment().stream()
                            .filter(partition -> rewound.contains(partition.topic()))
                            .forEach(partition -> seekToBeginning(List.of(partition)));
                }
                watchdog.polled(this);
                return super.poll(stageContext.pool().patience(timeout));
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
                if (!records.isEmpty()) {
                    watchdog.restored();
                }
                return records;
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }
}

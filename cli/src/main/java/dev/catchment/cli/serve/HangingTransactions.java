package dev.catchment.cli.serve;

import dev.catchment.runtime.Service;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.apache.kafka.coordinator.transaction.generated.TransactionLogValue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finishes the transactions that the embedded broker's coordinator has done with, but that are still open in some
 * partitions. {@link OldSession} says how release 0.1.0 came by them.
 *
 * <p>Kafka's tools can only abort such a transaction, which would undo half of one that was committed. So the outcome is
 * read from the coordinator's log, and the markers are sent as the coordinator would have sent them.
 */
final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);
    private static final int REQUEST_MILLIS = 30_000;

    /** The embedded broker's: each transaction ends under the epoch after its own. */
    private static final short TRANSACTION_VERSION = 2;

    private HangingTransactions() {}

    /** Looks at a broker that listens on loopback without security. */
    static void finish(int port) {
        Map<String, Object> client = Map.of(
                "bootstrap.servers", Service.LOOPBACK + ":" + port, "retry.backoff.ms", 20, "fetch.max.wait.ms", 20);
        Admin admin = Admin.create(client);
        try {
            List<Open> before = open(admin);
            if (before.isEmpty()) {
                return;
            }
            Map<Long, List<TransactionLogValue>> log = coordinatorLog(client, before);
            // One that is open after its coordinator had moved on was not merely on its way.
            for (Open transaction :
                    open(admin).stream().filter(before::contains).toList()) {
                Optional<TransactionResult> outcome =
                        missingOutcome(transaction, log.getOrDefault(transaction.producer(), List.of()));
                if (outcome.isPresent()) {
                    write(port, transaction, outcome.get());
                    LOG.warn(
                            "Finished a transaction that a crash left open in {}: {}",
                            transaction.partition(),
                            outcome.get());
                }
            }
        } catch (ExecutionException | IOException | KafkaException e) {
            LOG.error("Could not look for transactions that a crash left open", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static List<Open> open(Admin admin) throws ExecutionException, InterruptedException {
        Set<String> names = admin.listTopics(new ListTopicsOptions().listInternal(true))
                .names()
                .get();
        List<TopicPartition> partitions = admin.describeTopics(names).allTopicNames().get().values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(info -> new TopicPartition(topic.name(), info.partition())))
                .toList();
        List<Open> open = new ArrayList<>();
        admin.describeProducers(partitions).all().get().forEach((partition, state) -> {
            for (ProducerState producer : state.activeProducers()) {
                producer.currentTransactionStartOffset()
                        .ifPresent(start -> open.add(new Open(
                                partition,
                                producer.producerId(),
                                producer.producerEpoch(),
                                producer.coordinatorEpoch().orElse(0),
                                start)));
            }
        });
        return open;
    }

    /** What the coordinator has recorded of the given transactions' producers, in order. */
    private static Map<Long, List<TransactionLogValue>> coordinatorLog(Map<String, Object> client, List<Open> open) {
        Set<Long> producers = open.stream().map(Open::producer).collect(Collectors.toSet());
        Map<Long, List<TransactionLogValue>> log = new HashMap<>();
        try (var reader = new KafkaConsumer<>(client, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = reader.partitionsFor(Topic.TRANSACTION_STATE_TOPIC_NAME).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            reader.assign(partitions);
            reader.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(100))) {
                    if (record.value() != null) {
                        ByteBuffer bytes = ByteBuffer.wrap(record.value());
                        short version = bytes.getShort();
                        TransactionLogValue value = new TransactionLogValue(new ByteBufferAccessor(bytes), version);
                        if (producers.contains(value.producerId())) {
                            log.computeIfAbsent(value.producerId(), any -> new ArrayList<>())
                                    .add(value);
                        }
                    }
                }
            }
        }
        return log;
    }

    /** How an open transaction should have ended, unless its coordinator still has it in hand. */
    private static Optional<TransactionResult> missingOutcome(Open open, List<TransactionLogValue> log) {
        boolean committed = false;
        boolean movedOn = log.isEmpty();
        for (TransactionLogValue entry : log) {
            TransactionState state = TransactionState.fromId(entry.transactionStatus());
            int later = entry.producerEpoch() - open.epoch();
            boolean ending = state == TransactionState.PREPARE_COMMIT || state == TransactionState.PREPARE_ABORT;
            committed |= later == 1
                    && (state == TransactionState.PREPARE_COMMIT || state == TransactionState.COMPLETE_COMMIT);
            movedOn |= later > 0 && !ending;
        }
        return movedOn ? Optional.of(committed ? TransactionResult.COMMIT : TransactionResult.ABORT) : Optional.empty();
    }

    private static void write(int port, Open open, TransactionResult outcome) throws IOException {
        WriteTxnMarkersRequest request = new WriteTxnMarkersRequest.Builder(
                        List.of(new WriteTxnMarkersRequest.TxnMarkerEntry(
                                open.producer(),
                                (short) (open.epoch() + 1),
                                open.coordinatorEpoch(),
                                outcome,
                                List.of(open.partition()),
                                TRANSACTION_VERSION)))
                .build();
        RequestHeader header = new RequestHeader(ApiKeys.WRITE_TXN_MARKERS, request.version(), "catchment-repair", 1);
        byte[] bytes = Utils.toArray(request.serializeWithHeader(header));
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(REQUEST_MILLIS);
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(Integer.BYTES + bytes.length)
                            .putInt(bytes.length)
                            .put(bytes)
                            .array());
            DataInputStream in = new DataInputStream(socket.getInputStream());
            Set<Errors> errors = AbstractResponse.parseResponse(ByteBuffer.wrap(in.readNBytes(in.readInt())), header)
                    .errorCounts()
                    .keySet();
            if (!errors.equals(Set.of(Errors.NONE))) {
                throw new IOException("the broker refused the marker for " + open.partition() + ": " + errors);
            }
        }
    }

    private record Open(TopicPartition partition, long producer, int epoch, int coordinatorEpoch, long start) {}
}

package dev.catchment.runtime.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Stage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Utils;

/**
 * One Kafka message, ready to send.
 *
 * @param topic where it goes
 * @param id its key
 * @param spread how many partitions past its key's own it goes, or {@link #EVERYWHERE}
 * @param value its bytes
 * @param headers its headers, as text
 */
public record Message(Topic topic, String id, int spread, byte[] value, Map<String, String> headers) implements Output {
    public static final int EVERYWHERE = -1;

    /** A record that is always small. */
    public static Message of(Topic topic, String id, SpecificRecordBase record) {
        return new Message(topic, id, 0, Wire.encode(record), Map.of());
    }

    public static Message of(ProgressRecord event) {
        return of(Topic.PROGRESS, event.getTicket().getId(), event);
    }

    /**
     * A value of any size, in slices if it needs them.
     *
     * @param whole tells this value from others under the same key
     */
    public static List<Message> sliced(Topic topic, String id, String whole, byte[] value) {
        List<ByteBuffer> slices = Slices.cut(value);
        if (slices.size() == 1) {
            return List.of(new Message(topic, id, 0, value, Map.of(Slices.WHOLE, whole)));
        }
        List<Message> messages = new ArrayList<>();
        for (ByteBuffer slice : slices) {
            Map<String, String> headers = Map.of(
                    Slices.WHOLE, whole,
                    Slices.PART, Integer.toString(messages.size() + 1),
                    Slices.PARTS, Integer.toString(slices.size()));
            messages.add(new Message(topic, id, 0, Slices.join(List.of(slice)), headers));
        }
        return messages;
    }

    /** Work for a stage. The stages that need no other batch get each batch on another partition. */
    public static List<Message> work(Stage stage, WorkRecord label, SpecificRecordBase cargo) {
        boolean spreads = label.getKind() == WorkKind.BATCH && stage != Stage.AUCTION;
        List<ByteBuffer> slices = Slices.cut(Wire.encode(cargo));
        List<Message> messages = new ArrayList<>();
        for (ByteBuffer slice : slices) {
            WorkRecord work = Tickets.slice(label, messages.size() + 1, slices.size(), slice);
            messages.add(new Message(
                    Topic.of(stage),
                    label.getTicket().getId(),
                    spreads ? label.getLevel() + label.getIndex() : 0,
                    Wire.encode(work),
                    Map.of()));
        }
        return messages;
    }

    /** Asks the shifts stage, which alone ends problems, to end this one without a solution. */
    public static List<Message> failure(TicketRecord ticket, FailureRecord failure) {
        return work(Stage.SHIFTS, Tickets.work(ticket, WorkKind.FAIL), failure);
    }

    /** The partition that Kafka's Java producer chooses for a key. */
    static int home(String id, int partitions) {
        return Utils.toPositive(Utils.murmur2(id.getBytes(UTF_8))) % partitions;
    }

    public Set<Integer> partitions(int count) {
        return spread == EVERYWHERE
                ? IntStream.range(0, count).boxed().collect(Collectors.toSet())
                : Set.of((home(id, count) + spread) % count);
    }

    public Headers kafkaHeaders() {
        Headers encoded = new RecordHeaders();
        new TreeMap<>(headers).forEach((name, text) -> encoded.add(name, text.getBytes(UTF_8)));
        return encoded;
    }

    @Override
    public List<Message> messages() {
        return List.of(this);
    }
}

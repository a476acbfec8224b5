package dev.catchment.runtime.stage;

import static java.util.Objects.requireNonNull;

import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The index of the stored messages that make one job: one value, or a level's state and all its batches. */
final class Bundle {
    /** The state's place among the values of a level. */
    static final int LEDGER = -1;

    private final String name;
    private final boolean gathered;
    private final WorkRecord label;
    private final Map<Integer, Value> values = new HashMap<>();
    private int wholeValues;
    private long bytes;

    Bundle(WorkRecord first, boolean gathered) {
        this.name = name(first, gathered);
        this.gathered = gathered;
        this.label = Tickets.slice(first, 1, 1, ByteBuffer.allocate(0));
    }

    static String name(WorkRecord work, boolean gathered) {
        String level = Tickets.key(work.getTicket()) + "/" + work.getLevel() + "/" + work.getAttempt();
        return gathered ? level : level + "/" + work.getKind() + "-" + work.getIndex();
    }

    String name() {
        return name;
    }

    /** The first message, without its cargo. */
    WorkRecord label() {
        return label;
    }

    boolean isGathered() {
        return gathered;
    }

    long bytes() {
        return bytes;
    }

    /** Notes a message and its key in the store, and returns whether it is new. Completeness goes by distinct places, never by a count. */
    boolean add(WorkRecord work, String key) {
        Value value = values.computeIfAbsent(placeOf(work), place -> new Value(work.getParts(), new TreeMap<>()));
        if (value.keys().putIfAbsent(work.getPart(), key) != null) {
            return false;
        }
        bytes += work.getCargo().remaining();
        wholeValues += value.keys().size() == value.parts() ? 1 : 0;
        return true;
    }

    boolean isComplete() {
        return wholeValues == (gathered ? label.getCount() + 1 : 1);
    }

    /** Whether a problem is waiting for this. Batches with no state may be what remains of an attempt that was cut short. */
    boolean isAwaited() {
        return isComplete() || (gathered && values.containsKey(LEDGER));
    }

    /** Whether another bundle is what remains of an attempt that this one has replaced. */
    boolean supersedes(Bundle other) {
        boolean oneValue = label.getKind() == WorkKind.LEDGER || label.getKind() == WorkKind.RESULT;
        return other.gathered == gathered
                && other.label.getFormat() == label.getFormat()
                && other.label.getLevel() <= label.getLevel()
                && (gathered || (oneValue && other.label.getKind() == label.getKind()));
    }

    static String keyOf(WorkRecord work, boolean gathered) {
        return name(work, gathered) + "/" + placeOf(work) + "/" + work.getPart();
    }

    /** The store's keys for the slices of one value, in order. */
    List<String> keysAt(int place) {
        return List.copyOf(requireNonNull(values.get(place)).keys().values());
    }

    List<String> keys() {
        return values.keySet().stream().flatMap(place -> keysAt(place).stream()).toList();
    }

    static int placeOf(WorkRecord work) {
        return work.getKind() == WorkKind.LEDGER ? LEDGER : work.getIndex();
    }

    private record Value(int parts, NavigableMap<Integer, String> keys) {}
}

package dev.catchment.runtime.stage;

import static java.util.Objects.requireNonNull;

import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The index of the stored messages that make one job: one value, or a level's ledger and all its batches. */
final class Bundle {
    /** The ledger's place among the values of a level. */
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
        String level = Tickets.name(work.getTicket()) + "/" + work.getLevel() + "/" + work.getAttempt();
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

    /** Notes a message, and returns whether it is new. Completeness goes by distinct places, never by a count. */
    boolean add(WorkRecord work) {
        Value value = values.computeIfAbsent(placeOf(work), place -> new Value(work.getParts(), new HashSet<>()));
        if (!value.seen().add(work.getPart())) {
            return false;
        }
        bytes += work.getCargo().remaining();
        wholeValues += value.seen().size() == value.parts() ? 1 : 0;
        return true;
    }

    boolean isComplete() {
        return wholeValues == (gathered ? label.getCount() + 1 : 1);
    }

    String keyOf(WorkRecord work) {
        return key(placeOf(work), work.getPart());
    }

    /** The store's keys for the slices of one value, in order. */
    List<String> keysAt(int place) {
        return requireNonNull(values.get(place)).seen().stream()
                .sorted()
                .map(part -> key(place, part))
                .toList();
    }

    List<String> keys() {
        return values.keySet().stream().flatMap(place -> keysAt(place).stream()).toList();
    }

    static int placeOf(WorkRecord work) {
        return work.getKind() == WorkKind.LEDGER ? LEDGER : work.getIndex();
    }

    private String key(int place, int part) {
        return name + "/" + place + "/" + part;
    }

    private record Value(int parts, Set<Integer> seen) {}
}

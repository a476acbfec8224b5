package dev.catchment.runtime.stage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A store for large values that are soon deleted. Each is a file, so deleting it frees the disk at once, where RocksDB
 * would keep it until later writes brought on a compaction. Keys and small values are on the heap. Nothing outlasts
 * the store, which is always restored from its changelog.
 */
final class SpillingStore implements KeyValueStore<Bytes, byte[]> {
    /** A file takes a block of the disk, however little it holds. */
    private static final int LEAST_FILE_BYTES = 4096;

    private final String name;
    private final ConcurrentNavigableMap<Bytes, Value> values = new ConcurrentSkipListMap<>();
    private final Position position = Position.emptyPosition();
    private volatile @Nullable Path folder;
    private long files;

    private SpillingStore(String name) {
        this.name = name;
    }

    static KeyValueBytesStoreSupplier named(String name) {
        return new Maker(name);
    }

    /** Where a stage's stores of this kind keep their files. */
    static Path folder(Path stateFolder, String group) {
        return stateFolder.resolve(group + "-work");
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        Path state = Path.of(String.valueOf(context.appConfigs().get(StreamsConfig.STATE_DIR_CONFIG)));
        try {
            Path parent = Files.createDirectories(folder(state, context.applicationId()));
            folder = Files.createTempDirectory(parent, context.taskId() + "-" + name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        context.register(root, (key, value) -> put(Bytes.wrap(key), value));
    }

    @Override
    public synchronized void put(Bytes key, byte @Nullable [] value) {
        try {
            Value old = value == null ? values.remove(key) : values.put(key, hold(value));
            if (old instanceof OnDisk spilled) {
                Files.delete(spilled.file());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Value hold(byte[] value) throws IOException {
        return value.length < LEAST_FILE_BYTES
                ? new OnHeap(value)
                : new OnDisk(Files.write(requireNonNull(folder).resolve(Long.toString(files++)), value));
    }

    @Override
    public byte @Nullable [] get(Bytes key) {
        Value value = values.get(key);
        return value == null ? null : value.read();
    }

    @Override
    public byte @Nullable [] putIfAbsent(Bytes key, byte[] value) {
        byte[] old = get(key);
        if (old == null) {
            put(key, value);
        }
        return old;
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
        entries.forEach(entry -> put(entry.key, entry.value));
    }

    @Override
    public byte @Nullable [] delete(Bytes key) {
        byte[] old = get(key);
        put(key, null);
        return old;
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(@Nullable Bytes from, @Nullable Bytes to) {
        ConcurrentNavigableMap<Bytes, Value> tail = from == null ? values : values.tailMap(from, true);
        return new Entries(new ArrayDeque<>((to == null ? tail : tail.headMap(to, true)).keySet()));
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> all() {
        return range(null, null);
    }

    @Override
    public long approximateNumEntries() {
        return values.size();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return folder != null;
    }

    @Override
    public Position getPosition() {
        return position;
    }

    @Override
    public synchronized void close() {
        Path used = folder;
        folder = null;
        values.clear();
        try {
            if (used != null) {
                Utils.delete(used.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private sealed interface Value {
        byte[] read();
    }

    private record OnHeap(byte[] read) implements Value {}

    private record OnDisk(Path file) implements Value {
        @Override
        public byte[] read() {
            try {
                return Files.readAllBytes(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Reads each value only when its turn comes, and passes over those that have been deleted by then. */
    private final class Entries implements KeyValueIterator<Bytes, byte[]> {
        private final Deque<Bytes> keys;

        Entries(Deque<Bytes> keys) {
            this.keys = keys;
        }

        @Override
        public boolean hasNext() {
            while (!keys.isEmpty() && !values.containsKey(keys.element())) {
                keys.remove();
            }
            return !keys.isEmpty();
        }

        @Override
        public Bytes peekNextKey() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return keys.element();
        }

        @Override
        public KeyValue<Bytes, byte[]> next() {
            byte[] value = get(peekNextKey());
            return KeyValue.pair(keys.remove(), value);
        }

        @Override
        public void close() {
            keys.clear();
        }
    }

    private record Maker(String name) implements KeyValueBytesStoreSupplier {
        @Override
        public KeyValueStore<Bytes, byte[]> get() {
            return new SpillingStore(name);
        }

        @Override
        public String metricsScope() {
            return "spilling";
        }
    }
}

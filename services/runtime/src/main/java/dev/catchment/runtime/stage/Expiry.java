package dev.catchment.runtime.stage;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Keeps a store from growing for ever. */
public final class Expiry {
    private static final int SWEEPS_PER_RETENTION = 24;

    private Expiry() {}

    /**
     * Sweeps the store from time to time.
     *
     * @param since when an entry's life began, in milliseconds since the epoch
     * @param expired told of each entry that was deleted
     */
    public static <V> void schedule(
            ProcessingContext context,
            KeyValueStore<String, V> store,
            Duration retention,
            ToLongFunction<V> since,
            Consumer<V> expired) {
        Duration interval = Duration.ofMillis(Math.max(1_000, retention.toMillis() / SWEEPS_PER_RETENTION));
        context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, now -> {
            try (KeyValueIterator<String, V> entries = store.all()) {
                entries.forEachRemaining(entry -> {
                    if (since.applyAsLong(entry.value) < now - retention.toMillis()) {
                        store.put(entry.key, null);
                        expired.accept(entry.value);
                    }
                });
            }
        });
    }
}

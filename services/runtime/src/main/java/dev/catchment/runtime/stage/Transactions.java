package dev.catchment.runtime.stage;

import dev.catchment.runtime.wire.Slices;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps each stream thread's transactions small enough to commit in time. One that times out is aborted and tried
 * again, so on a slow or throttled cluster a transaction of a fixed size might never succeed.
 */
public final class Transactions {
    /** Short, since an instance that dies in a transaction hides its topics' newer messages for this long. */
    static final Duration TIMEOUT = Duration.ofSeconds(20);

    private static final long USUAL_BYTES = 8 << 20;
    private static final long SLOW_BYTES = Slices.SIZE;
    private static final long SLOW_NANOS = TIMEOUT.toNanos() / 5;

    /** How long one slow transaction keeps the others small. A quota lets a burst through, so a quick one proves little. */
    private static final long CAUTION_NANOS = Duration.ofMinutes(5).toNanos();

    private static final ThreadLocal<Open> OPEN = ThreadLocal.withInitial(Open::new);

    private volatile long cautiousUntil = System.nanoTime();

    /** Counts bytes that the thread's transaction will have to write. */
    void add(long bytes) {
        Open open = OPEN.get();
        if (open.bytes == 0) {
            open.began = System.nanoTime();
        }
        open.bytes += bytes;
    }

    boolean isFull() {
        return OPEN.get().bytes >= (System.nanoTime() - cautiousUntil < 0 ? SLOW_BYTES : USUAL_BYTES);
    }

    /** Runs an action once all that the thread has written so far is safe, and never if that is aborted. */
    void afterCommit(Runnable action) {
        OPEN.get().actions.add(action);
    }

    void ended(boolean committed) {
        Open open = OPEN.get();
        OPEN.remove();
        if (open.bytes >= SLOW_BYTES && (!committed || System.nanoTime() - open.began > SLOW_NANOS)) {
            cautiousUntil = System.nanoTime() + CAUTION_NANOS;
        }
        if (committed) {
            open.actions.forEach(Runnable::run);
        }
    }

    private static final class Open {
        private final List<Runnable> actions = new ArrayList<>();
        private long bytes;
        private long began;
    }
}

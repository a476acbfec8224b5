package dev.catchment.runtime.stage;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of an instance's jobs run. Problems take turns, and a job that has run for a while stops counting
 * against the number of threads: it then shares the processors with newer jobs, instead of making them wait.
 */
public final class JobPool {
    /** Longer than any job of a small problem, and short enough for a person not to notice the wait. */
    private static final long YOUNG_NANOS = Duration.ofMillis(250).toNanos();
    /** A job with less input than this never waits for memory. */
    private static final long SMALL_BYTES = 8 << 20;
    /** A stage needs several times its input, and may share its heap with the others. */
    private static final int HEAP_PER_INPUT = 12;

    private final Executor executor;
    private final int threads;
    private final int jobs;
    private final long memory = Runtime.getRuntime().maxMemory() / HEAP_PER_INPUT;
    /** Per lane, the jobs that wait. The lane that was served last comes last. */
    private final Map<String, Deque<Turn>> lanes = new LinkedHashMap<>();
    /** The jobs that are running, or whose output is not yet published. */
    private final Set<Turn> active = new HashSet<>();

    private int running;
    private long busyNanos;
    private long busySince;

    public JobPool(Executor executor, int threads, int jobs) {
        this.executor = executor;
        this.threads = threads;
        this.jobs = jobs;
    }

    synchronized Turn submit(String lane, boolean ordered, long bytes, Consumer<Turn> work) {
        Turn turn = new Turn(lane, ordered ? 1 : 2 * threads, bytes, work);
        lanes.computeIfAbsent(lane, any -> new ArrayDeque<>()).add(turn);
        advance();
        return turn;
    }

    /** Starts whatever may start. Call it as time passes, since that alone can make room. */
    synchronized void advance() {
        while (active.size() < jobs && active.stream().filter(Turn::isYoung).count() < threads) {
            Optional<Deque<Turn>> served =
                    lanes.values().stream().filter(lane -> fits(lane.element())).findFirst();
            if (served.isEmpty()) {
                return;
            }
            Turn turn = served.get().remove();
            lanes.remove(turn.lane);
            if (!served.get().isEmpty()) {
                lanes.put(turn.lane, served.get());
            }
            turn.start();
        }
    }

    private boolean fits(Turn turn) {
        long large = active.stream()
                .mapToLong(other -> other.bytes)
                .filter(bytes -> bytes >= SMALL_BYTES)
                .sum();
        return active.stream().filter(other -> other.lane.equals(turn.lane)).count() < turn.width
                && (turn.bytes < SMALL_BYTES || large == 0 || large + turn.bytes <= memory);
    }

    /**
     * How long a stream thread may wait for messages before it looks for finished jobs. It cannot be woken, so it
     * waits a tenth of the newest job's age: little delay for a short job, and little polling for a long one.
     */
    synchronized Duration patience(Duration most) {
        long nanos = most.toNanos();
        for (Turn turn : active) {
            nanos = Math.min(nanos, turn.isRunning ? (System.nanoTime() - turn.startedAt) / 10 : 0);
        }
        return Duration.ofNanos(Math.max(nanos, Math.min(most.toNanos(), 1_000_000)));
    }

    synchronized int waiting() {
        return lanes.values().stream().mapToInt(Deque::size).sum();
    }

    synchronized int running() {
        return running;
    }

    /** The time so far in which at least one job was running. */
    synchronized double busySeconds() {
        return (busyNanos + (running > 0 ? System.nanoTime() - busySince : 0)) / 1e9;
    }

    /** One job's place in the pool, which it holds until it is ended and its thread has returned. */
    final class Turn {
        private final String lane;
        private final int width;
        private final long bytes;
        private final Consumer<Turn> work;
        private volatile boolean ended;
        private boolean isRunning;
        private long startedAt;
        private @Nullable Thread thread;

        private Turn(String lane, int width, long bytes, Consumer<Turn> work) {
            this.lane = lane;
            this.width = width;
            this.bytes = bytes;
            this.work = work;
        }

        boolean isCancelled() {
            return ended;
        }

        /** Gives up the place, and stops the job if it has not finished. */
        void end() {
            synchronized (JobPool.this) {
                ended = true;
                if (thread != null) {
                    thread.interrupt();
                }
                if (!isRunning && !active.remove(this)) {
                    lanes.computeIfPresent(lane, (name, waiting) -> {
                        waiting.remove(this);
                        return waiting.isEmpty() ? null : waiting;
                    });
                }
            }
        }

        private boolean isYoung() {
            return isRunning && System.nanoTime() - startedAt < YOUNG_NANOS;
        }

        private void start() {
            active.add(this);
            isRunning = true;
            startedAt = System.nanoTime();
            if (running++ == 0) {
                busySince = startedAt;
            }
            executor.execute(this::run);
        }

        private void run() {
            try {
                synchronized (JobPool.this) {
                    thread = Thread.currentThread();
                }
                if (!ended) {
                    work.accept(this);
                }
            } finally {
                synchronized (JobPool.this) {
                    thread = null;
                    isRunning = false;
                    if (--running == 0) {
                        busyNanos += System.nanoTime() - busySince;
                    }
                    if (ended) {
                        active.remove(this);
                    }
                    advance();
                }
            }
        }
    }
}

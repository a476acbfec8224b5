package dev.catchment.runtime.stage;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of an instance's jobs run. Problems take turns, and a job that has run for a while stops counting
 * against the number of threads: it then shares the processors with newer jobs, instead of making them wait.
 *
 * <p>Nobody knows beforehand how long a job will take. So when long jobs hold every place, a new one still gets a
 * trial. If it is not done by the end of that, it is stopped and waits for a place.
 */
public final class JobPool {
    /** Longer than any job of a small problem, and short enough for a person not to notice the wait. */
    private static final long YOUNG_NANOS = Duration.ofMillis(250).toNanos();
    /** The processor time of a trial: several times what a small problem's job takes before the JIT has compiled it. */
    private static final long TRIAL_NANOS = Duration.ofMillis(500).toNanos();

    /** The end of a trial that is mostly spent waiting. */
    private static final long TRIAL_WALL_NANOS = Duration.ofSeconds(30).toNanos();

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

    private final long identity = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    private volatile boolean draining;
    private long submitted;
    private int running;
    private long busyNanos;
    private long busySince;

    public JobPool(Executor executor, int threads, int jobs) {
        this.executor = executor;
        this.threads = threads;
        this.jobs = jobs;
    }

    /** Queues a job, which returns whether it ran to its end. One that did not may be run again. */
    synchronized Turn submit(String lane, boolean ordered, long bytes, Predicate<Turn> work) {
        Turn turn = new Turn(lane, ordered ? 1 : 2 * threads, bytes, work);
        lanes.computeIfAbsent(lane, any -> new ArrayDeque<>()).add(turn);
        advance();
        return turn;
    }

    /** Starts whatever may start. Call it as time passes, since that alone can make room. */
    synchronized void advance() {
        active.stream().filter(Turn::hasOutlastedTrial).forEach(turn -> {
            turn.onTrial = places() <= 0;
            turn.evicted = turn.onTrial;
        });
        while (!draining && active.stream().filter(Turn::isYoung).count() < threads) {
            boolean full = places() <= 0;
            Stream<Turn> ready = lanes.values().stream().map(Deque::element).filter(this::fits);
            Optional<Turn> served = full ? forTrial(ready) : ready.findFirst();
            if (served.isEmpty()) {
                return;
            }
            Turn turn = served.get();
            Deque<Turn> lane = requireNonNull(lanes.remove(turn.lane));
            lane.remove();
            if (!lane.isEmpty()) {
                lanes.put(turn.lane, lane);
            }
            turn.onTrial = full;
            active.add(turn);
            turn.start();
        }
    }

    private long places() {
        return jobs - active.stream().filter(turn -> !turn.onTrial).count();
    }

    /** The job that is likeliest to be short: the one with the least input, and of those the newest. */
    private Optional<Turn> forTrial(Stream<Turn> ready) {
        return active.stream().filter(turn -> turn.onTrial && turn.isRunning).count() >= threads
                ? Optional.empty()
                : ready.filter(turn -> !turn.isLong && turn.bytes < SMALL_BYTES)
                        .min(Comparator.<Turn>comparingInt(turn -> Long.SIZE - Long.numberOfLeadingZeros(turn.bytes))
                                .thenComparingLong(turn -> -turn.number));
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

    /** A number that no other process's pool has. */
    long identity() {
        return identity;
    }

    /** Starts no more jobs, and waits briefly for the inboxes to give up theirs. */
    synchronized void drain(Duration patience) throws InterruptedException {
        draining = true;
        long deadline = System.nanoTime() + patience.toNanos();
        while (!active.stream().allMatch(turn -> turn.ended) && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    boolean isDraining() {
        return draining;
    }

    synchronized boolean hasUnfinished() {
        return !lanes.isEmpty() || !active.isEmpty();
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
        private final long number = submitted++;
        private Predicate<Turn> work;
        private volatile boolean ended;
        private volatile boolean evicted;
        private boolean onTrial;
        private boolean isLong;
        private boolean continues;
        private long processorTimeBefore;
        private boolean isRunning;
        private long startedAt;
        private @Nullable Thread thread;

        private Turn(String lane, int width, long bytes, Predicate<Turn> work) {
            this.lane = lane;
            this.width = width;
            this.bytes = bytes;
            this.work = work;
        }

        boolean isCancelled() {
            return ended || evicted;
        }

        /** Runs more work in the place of a job that has returned, or is about to. */
        void continueWith(Predicate<Turn> more) {
            synchronized (JobPool.this) {
                work = more;
                continues = isRunning;
                if (!isRunning && !ended) {
                    start();
                }
            }
        }

        /** Gives up the place, and stops the job if it has not finished. */
        void end() {
            synchronized (JobPool.this) {
                ended = true;
                JobPool.this.notifyAll();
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

        private boolean hasOutlastedTrial() {
            return onTrial
                    && !evicted
                    && thread != null
                    && (processorTime(thread) - processorTimeBefore > TRIAL_NANOS
                            || System.nanoTime() - startedAt > TRIAL_WALL_NANOS);
        }

        private static long processorTime(Thread thread) {
            return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
        }

        private void start() {
            isRunning = true;
            startedAt = System.nanoTime();
            if (running++ == 0) {
                busySince = startedAt;
            }
            executor.execute(this::run);
        }

        private void run() {
            boolean finished = true;
            try {
                Predicate<Turn> job;
                synchronized (JobPool.this) {
                    thread = Thread.currentThread();
                    processorTimeBefore = onTrial ? processorTime(thread) : 0;
                    job = work;
                }
                finished = ended || job.test(this);
            } finally {
                returned(finished);
            }
        }

        private void returned(boolean finished) {
            synchronized (JobPool.this) {
                thread = null;
                isRunning = false;
                isLong |= evicted;
                evicted = false;
                if (--running == 0) {
                    busyNanos += System.nanoTime() - busySince;
                }
                if (ended) {
                    active.remove(this);
                } else if (continues) {
                    continues = false;
                    start();
                } else if (!finished) {
                    active.remove(this);
                    lanes.computeIfAbsent(lane, any -> new ArrayDeque<>()).addFirst(this);
                }
                advance();
            }
        }
    }
}

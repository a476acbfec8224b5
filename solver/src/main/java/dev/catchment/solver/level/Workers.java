package dev.catchment.solver.level;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spreads a stage's work over threads, and stops it when the problem is cancelled or out of time. Results keep their order. */
public final class Workers {
    private static final int STEPS_PER_CHECK = 64;

    private final int threads;
    private final BooleanSupplier cancelled;
    private final Thread caller;
    private final Deadline deadline;
    private final boolean abandons;

    private Workers(int threads, BooleanSupplier cancelled, Thread caller, Deadline deadline, boolean abandons) {
        this.threads = threads;
        this.cancelled = cancelled;
        this.caller = caller;
        this.deadline = deadline;
        this.abandons = abandons;
    }

    /** Workers for the calling thread, which counts as one of them; the others come from the common pool. */
    public static Workers of(int threads, BooleanSupplier cancelled) {
        return new Workers(threads, cancelled, Thread.currentThread(), Deadline.NONE, false);
    }

    /** The same workers with a deadline, who abandon work that is overdue. */
    public Workers until(Deadline newDeadline) {
        return new Workers(threads, cancelled, caller, newDeadline, true);
    }

    /** The same workers for work that no result can do without, which is therefore never abandoned. */
    public Workers finishing() {
        return new Workers(threads, cancelled, caller, deadline, false);
    }

    public Deadline deadline() {
        return deadline;
    }

    /** Every long loop comes here. It throws {@link CancellationException} or {@link OverdueException} to end the work. */
    public void checkpoint() {
        if (cancelled.getAsBoolean() || caller.isInterrupted()) {
            throw new CancellationException("the problem was cancelled");
        }
        if (abandons && deadline.isOverdue()) {
            throw new OverdueException();
        }
    }

    /** A checkpoint at every so many steps of a loop whose steps take only microseconds. */
    public void checkpoint(int step) {
        if (step % STEPS_PER_CHECK == 0) {
            checkpoint();
        }
    }

    /** A checkpoint that also says whether time is up, so that a loop should end with what it has. */
    public boolean isLate() {
        checkpoint();
        return deadline.hasSpent(1);
    }

    /** A checkpoint that also says whether the grace is over, so that only what a result needs should still be done. */
    public boolean isOverdue() {
        checkpoint();
        return deadline.isOverdue();
    }

    /** Runs the task for each index below the count, and returns the results in a list that may be changed. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    checkpoint();
                    results.set(i, task.apply(i));
                }
            } finally {
                next.set(count);
            }
        };
        List<Hand> hands = Stream.generate(() -> Hand.start(work))
                .limit(Math.max(0, Math.min(threads, count) - 1))
                .toList();
        work.run();
        hands.forEach(Hand::finish);
        return IntStream.range(0, count).mapToObj(results::get).collect(Collectors.toCollection(ArrayList::new));
    }

    /** A task that may still be queued behind another problem's when the work is done, and must not be waited for then. */
    private record Hand(AtomicBoolean claimed, ForkJoinTask<?> task) {
        static Hand start(Runnable work) {
            AtomicBoolean claimed = new AtomicBoolean();
            return new Hand(claimed, ForkJoinPool.commonPool().submit(() -> {
                if (!claimed.getAndSet(true)) {
                    work.run();
                }
            }));
        }

        void finish() {
            if (claimed.getAndSet(true)) {
                task.join();
            }
        }
    }

    /** Maps a list and empties it, letting go of each input as it is used, so that a level is never held twice. */
    public <S, T> List<T> drain(List<S> inputs, Function<S, T> task) {
        AtomicReferenceArray<S> pending = new AtomicReferenceArray<>(inputs.size());
        for (int i = 0; i < inputs.size(); i++) {
            pending.set(i, inputs.get(i));
        }
        inputs.clear();
        return map(pending.length(), i -> task.apply(pending.getAndSet(i, null)));
    }
}

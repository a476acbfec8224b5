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

/** Spreads a stage's work over threads, and stops it when the problem is cancelled. Results keep their order. */
public final class Workers {
    private final int threads;
    private final BooleanSupplier cancelled;
    private final Thread caller = Thread.currentThread();

    private Workers(int threads, BooleanSupplier cancelled) {
        this.threads = threads;
        this.cancelled = cancelled;
    }

    /** Workers for the calling thread, which counts as one of them; the others come from the common pool. */
    public static Workers of(int threads, BooleanSupplier cancelled) {
        return new Workers(threads, cancelled);
    }

    /** Throws {@link CancellationException} if work should stop. */
    public void checkpoint() {
        if (cancelled.getAsBoolean() || caller.isInterrupted()) {
            throw new CancellationException("the problem was cancelled");
        }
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

package dev.catchment.runtime.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class JobPoolTest {
    private final Queue<Runnable> started = new ArrayDeque<>();
    private final List<String> ran = new ArrayList<>();
    private final JobPool pool = new JobPool(started::add, 1, 1);

    @Test
    void problemsTakeTurns() {
        Stream.of("large", "large", "large", "large", "small").forEach(this::submit);
        drain();

        assertThat(ran).containsExactly("large", "large", "small", "large", "large");
    }

    @Test
    void aJobThatIsEndedNeverRuns() {
        JobPool.Turn aboutToRun = submit("first");
        JobPool.Turn waiting = submit("second");
        submit("third");
        aboutToRun.end();
        waiting.end();
        drain();

        assertThat(ran).containsExactly("third");
        assertThat(pool.waiting()).isZero();
    }

    @Test
    @Timeout(120)
    void aShortJobPassesLongOnesThatHoldEveryPlaceAndALongOneWaitsAfterItsTrial() throws InterruptedException {
        JobPool threaded = new JobPool(job -> new Thread(job).start(), 1, 1);
        AtomicInteger starts = new AtomicInteger();
        CountDownLatch passed = new CountDownLatch(1);
        Predicate<JobPool.Turn> endless = turn -> {
            starts.incrementAndGet();
            while (!turn.isCancelled()) {
                Thread.onSpinWait();
            }
            return false;
        };
        JobPool.Turn first = threaded.submit("first", false, 0, endless);
        JobPool.Turn second = threaded.submit("second", false, 0, endless);
        advanceUntil(threaded, () -> starts.get() == 2 && threaded.waiting() == 1);

        threaded.submit("short", false, 0, turn -> {
            passed.countDown();
            turn.end();
            return true;
        });
        advanceUntil(threaded, () -> passed.getCount() == 0);
        assertThat(starts).hasValue(2);
        assertThat(first.isCancelled()).isFalse();

        first.end();
        advanceUntil(threaded, () -> starts.get() == 3);
        second.end();
    }

    private static void advanceUntil(JobPool pool, BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            pool.advance();
            Thread.sleep(1);
        }
    }

    private JobPool.Turn submit(String lane) {
        return pool.submit(lane, false, 0, turn -> {
            ran.add(lane);
            turn.end();
            Thread.interrupted();
            return true;
        });
    }

    private void drain() {
        while (!started.isEmpty()) {
            started.remove().run();
        }
    }
}

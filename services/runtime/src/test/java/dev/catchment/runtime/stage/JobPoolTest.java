package dev.catchment.runtime.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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

    private JobPool.Turn submit(String lane) {
        return pool.submit(lane, false, 0, turn -> {
            ran.add(lane);
            turn.end();
            Thread.interrupted();
        });
    }

    private void drain() {
        while (!started.isEmpty()) {
            started.remove().run();
        }
    }
}

package dev.catchment.runtime.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private static final TopicPartition WORK = new TopicPartition("work", 0);

    private final AtomicLong clock = new AtomicLong();
    private final Watchdog watchdog = new Watchdog(Duration.ofSeconds(60), clock::get);
    private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");

    private boolean jobsWait;

    @BeforeEach
    void assign() {
        consumer.assign(List.of(WORK));
    }

    @Test
    void aStreamThatIsIdleOrMovingIsNotStuck() {
        assertThat(IntStream.range(0, 9).mapToObj(step -> after(20, 5, 5))).allMatch(Optional::isEmpty);
        assertThat(IntStream.range(0, 9).mapToObj(step -> after(20, 5 + step, 100)))
                .allMatch(Optional::isEmpty);
    }

    @Test
    void unreadMessagesAtOnePositionAreStuckOnceTheTimeIsUp() {
        assertThat(after(1, 5, 6)).isEmpty();
        assertThat(after(59, 5, 6)).isEmpty();
        assertThat(after(2, 5, 6)).get().asString().contains("work-0");
        assertThat(after(2, 6, 6)).isEmpty();
        assertThat(watchdog.isMoving()).isTrue();
    }

    @Test
    void aThreadThatNoLongerPollsIsStuckUnlessItsStoresAreRestoredOrTheClusterWasAway() {
        after(1, 5, 5);
        clock.addAndGet(Duration.ofSeconds(61).toNanos());
        watchdog.jobs(false, 0);
        assertThat(watchdog.check(true, Map.of(WORK, 5L))).get().asString().contains("has not read");
        watchdog.excuse();
        assertThat(watchdog.check(true, Map.of(WORK, 5L))).isEmpty();

        clock.addAndGet(Duration.ofSeconds(61).toNanos());
        watchdog.restored();
        assertThat(watchdog.check(false, Map.of())).isEmpty();
    }

    @Test
    void jobsThatNeitherRunNorLeaveAreStuck() {
        jobsWait = true;
        assertThat(after(59, 5, 5)).isEmpty();
        assertThat(after(2, 5, 5)).get().asString().contains("jobs have neither run");
    }

    private Optional<String> after(int seconds, long position, long end) {
        clock.addAndGet(Duration.ofSeconds(seconds).toNanos());
        consumer.seek(WORK, position);
        watchdog.polled(consumer);
        watchdog.jobs(jobsWait, 0);
        return watchdog.check(true, Map.of(WORK, end));
    }
}

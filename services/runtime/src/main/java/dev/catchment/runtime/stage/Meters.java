package dev.catchment.runtime.stage;

import dev.catchment.runtime.Service;
import dev.catchment.schemas.StepRecord;
import dev.catchment.solver.Stage;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** An instance's figures, for Prometheus and for its heartbeat. */
public final class Meters {
    private final Counter batches;
    private final Counter boxes;
    private final Counter sentBytes;
    private final Counter failures;
    private final Counter rejections;
    private final Timer batchTime;
    private final AtomicLong storedBytes = new AtomicLong();
    private final AtomicLong partitions = new AtomicLong();
    private final AtomicLong unread = new AtomicLong();

    public Meters(Stage stage, MeterRegistry registry, JobPool pool) {
        Tags tags = Tags.of("stage", Service.of(stage).code());
        batches = counter("catchment.batches", "Batches dealt with", tags, registry);
        boxes = counter("catchment.boxes", "Boxes put out", tags, registry);
        sentBytes = counter("catchment.sent.bytes", "Bytes that jobs put out, before compression", tags, registry);
        failures = counter("catchment.failures", "Jobs that failed their problem", tags, registry);
        rejections = counter("catchment.rejections", "Submissions that were not taken", tags, registry);
        batchTime = Timer.builder("catchment.batch.time")
                .description("Working time per batch")
                .tags(tags)
                .register(registry);
        gauge(
                "catchment.lag",
                "Messages not yet read, and jobs not yet started",
                () -> unread.get() + pool.waiting(),
                tags,
                registry);
        gauge(
                "catchment.partitions",
                "Partitions of the stage's topic that it works on",
                partitions::get,
                tags,
                registry);
        gauge("catchment.jobs.running", "Jobs that are computing", pool::running, tags, registry);
        gauge("catchment.stored.bytes", "Boxes and solver states held in the stores", storedBytes::get, tags, registry);
        FunctionCounter.builder("catchment.busy.seconds", pool, JobPool::busySeconds)
                .description("Time with at least one job running")
                .tags(tags)
                .register(registry);
    }

    private static Counter counter(String name, String meaning, Tags tags, MeterRegistry registry) {
        return Counter.builder(name).description(meaning).tags(tags).register(registry);
    }

    private static void gauge(String name, String meaning, Supplier<Number> value, Tags tags, MeterRegistry registry) {
        Gauge.builder(name, value).description(meaning).tags(tags).register(registry);
    }

    public void rejected() {
        rejections.increment();
    }

    void sent(long bytes) {
        sentBytes.increment((double) bytes);
    }

    void failed() {
        failures.increment();
    }

    void count(StepRecord step) {
        batches.increment(step.getDone());
        boxes.increment((double) step.getBoxes());
        for (int batch = 0; batch < step.getDone(); batch++) {
            batchTime.record(Duration.ofNanos((long) (step.getSeconds() * 1e9 / step.getDone())));
        }
    }

    void stored(long bytes) {
        storedBytes.addAndGet(bytes);
    }

    void assigned(int change) {
        partitions.addAndGet(change);
    }

    void unread(long messages) {
        unread.set(messages);
    }

    double sentBytes() {
        return sentBytes.count();
    }

    double batches() {
        return batches.count();
    }

    double boxes() {
        return boxes.count();
    }
}

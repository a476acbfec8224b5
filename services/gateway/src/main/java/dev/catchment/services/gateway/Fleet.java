package dev.catchment.services.gateway;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.stage.Heartbeat;
import dev.catchment.schemas.internal.HeartbeatRecord;
import dev.catchment.solver.Stage;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.List;

/** The stages' instances, as their heartbeats show them. */
@Singleton
final class Fleet {
    private final Catalog catalog;
    private final Cache<String, HeartbeatRecord> beats = Caffeine.newBuilder()
            .expireAfterWrite(Heartbeat.PATIENCE)
            .executor(Runnable::run)
            .build();

    Fleet(Catalog catalog, MeterRegistry metrics) {
        this.catalog = catalog;
        Gauge.builder("catchment.backlog", catalog::backlog)
                .description("Problems that are queued or running")
                .register(metrics);
        Gauge.builder("catchment.oldest.problem.age.seconds", catalog::oldestAge)
                .description("Time since the oldest unfinished problem arrived")
                .register(metrics);
        for (Stage stage : Stage.values()) {
            Tags tags = Tags.of("stage", Service.of(stage).code());
            Gauge.builder("catchment.stage.lag", () -> lag(stage, catalog.unfinished()))
                    .description("Batches that a stage owes, whether or not it has an instance")
                    .tags(tags)
                    .register(metrics);
            Gauge.builder("catchment.stage.instances", () -> instances(stage).size())
                    .description("Instances that have been heard from lately")
                    .tags(tags)
                    .register(metrics);
        }
    }

    void apply(HeartbeatRecord beat) {
        String name = beat.getStage() + "/" + beat.getInstance();
        if (beat.getLeaving()) {
            beats.invalidate(name);
        } else {
            beats.put(name, beat);
        }
    }

    /** Refuses the request while a stage might solve a problem without the parts that it does not know. */
    void requireOneRelease() {
        Heartbeat.earlierRelease(beats.asMap().values()).ifPresent(reason -> {
            throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, reason);
        });
    }

    boolean runs(Stage stage) {
        return !instances(stage).isEmpty();
    }

    Overview overview() {
        List<Entry> unfinished = catalog.unfinished();
        long queued = unfinished.stream()
                .filter(entry -> entry.state() == State.QUEUED)
                .count();
        return new Overview(
                Arrays.stream(Stage.values())
                        .map(stage -> load(stage, unfinished))
                        .toList(),
                queued,
                unfinished.size() - queued,
                catalog.drawing());
    }

    private Load load(Stage stage, List<Entry> unfinished) {
        List<HeartbeatRecord> instances = instances(stage);
        return new Load(
                Service.of(stage).code(),
                instances.size(),
                lag(stage, unfinished),
                instances.stream()
                        .mapToDouble(HeartbeatRecord::getBatchesPerSecond)
                        .sum(),
                instances.stream()
                        .mapToDouble(HeartbeatRecord::getBoxesPerSecond)
                        .sum(),
                instances.stream()
                        .mapToDouble(HeartbeatRecord::getBusy)
                        .average()
                        .orElse(0));
    }

    private static long lag(Stage stage, List<Entry> unfinished) {
        return unfinished.stream().mapToLong(entry -> entry.owed(stage)).sum();
    }

    private List<HeartbeatRecord> instances(Stage stage) {
        return beats.asMap().values().stream()
                .filter(beat -> beat.getStage().equals(Service.of(stage).code()))
                .toList();
    }

    record Overview(List<Load> stages, long queued, long running, long drawing) {}

    record Load(String stage, int instances, long lag, double batchesPerSecond, double boxesPerSecond, double busy) {}
}

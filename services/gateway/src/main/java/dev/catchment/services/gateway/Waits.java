package dev.catchment.services.gateway;

import io.micronaut.runtime.graceful.GracefulShutdownCapable;
import io.micronaut.scheduling.TaskExecutors;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Holds requests back until their problems end. A request that waits has no thread, and is answered when the gateway stops. */
@Singleton
final class Waits implements GracefulShutdownCapable {
    /** A problem that was put straight on the topic is known only once the grid stage has read it. */
    private static final Duration ARRIVAL = Duration.ofSeconds(3);

    private static final Duration GLANCE = Duration.ofMillis(20);

    private final Feed feed;
    private final Catalog catalog;
    private final Scheduler blocking;
    private final Sinks.One<Boolean> stopping = Sinks.one();

    Waits(Feed feed, Catalog catalog, @Named(TaskExecutors.BLOCKING) ExecutorService blocking) {
        this.feed = feed;
        this.catalog = catalog;
        this.blocking = Schedulers.fromExecutor(blocking);
    }

    /** A problem once it has ended, or as it is when the time is up. */
    Mono<Entry> end(String id, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        if (patience.isZero() || catalog.find(id).isPresent()) {
            return end(id, deadline);
        }
        return Flux.interval(GLANCE)
                .onBackpressureDrop()
                .filter(tick -> catalog.find(id).isPresent())
                .take(patience.compareTo(ARRIVAL) < 0 ? patience : ARRIVAL)
                .next()
                .then(end(id, deadline).subscribeOn(blocking));
    }

    private Mono<Entry> end(String id, long deadline) {
        return Mono.fromSupplier(() -> feed.require(id)).flatMap(entry -> {
            Duration left = Duration.ofNanos(deadline - System.nanoTime());
            if (entry.state().isEnd() || left.isNegative()) {
                return Mono.just(entry);
            }
            // An entry is replaced if its submission loses a race for the id.
            return Mono.firstWithSignal(entry.end(), stopping(), Mono.delay(left))
                    .publishOn(blocking)
                    .then(Mono.defer(() -> entry.isDeleted() ? end(id, deadline) : Mono.just(entry)));
        });
    }

    /** Gives a value once the gateway has been told to stop. */
    Mono<Boolean> stopping() {
        return stopping.asMono();
    }

    @Override
    public CompletionStage<?> shutdownGracefully() {
        stopping.tryEmitValue(true);
        return CompletableFuture.completedFuture(null);
    }
}

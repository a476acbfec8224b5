package dev.catchment.runtime.stage;

import dev.catchment.runtime.Folder;
import dev.catchment.runtime.Health;
import dev.catchment.runtime.Problems;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.kafka.ClientSettings;
import dev.catchment.runtime.kafka.Cluster;
import dev.catchment.runtime.wire.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.event.ApplicationEventListener;
import io.micronaut.runtime.server.event.ServerStartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a stage's topology running: it waits for the cluster, and starts afresh after any fault. */
@Singleton
@Requires(beans = StageDesign.class)
final class StageRunner implements ApplicationEventListener<ServerStartupEvent>, Health, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StageRunner.class);
    private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);
    private static final Duration CLOSING = Duration.ofSeconds(8);
    /** Kafka itself gives up on a consumer that is silent for this long. */
    private static final Duration STUCK = Duration.ofMinutes(5);

    private static final int HOPELESS_FAULTS = 5;

    private final StageDesign design;
    private final Cluster cluster;
    private final ClientSettings clients;
    private final Workshop workshop;
    private final Heartbeat heartbeat;
    private final ExecutorService jobThreads;
    private final Thread keeper;
    private volatile @Nullable Session session;
    private final AtomicInteger faultsInARow = new AtomicInteger();
    private volatile String lastFault = "";

    StageRunner(
            StageDesign design,
            Settings settings,
            Cluster cluster,
            ClientSettings clients,
            Wire wire,
            Problems problems,
            MeterRegistry registry) {
        this.design = design;
        this.cluster = cluster;
        this.clients = clients;
        String code = Service.of(design.stage()).code();
        jobThreads = Executors.newCachedThreadPool(job -> daemon(code + "-job", job));
        JobPool pool = new JobPool(jobThreads, settings.threads(), settings.jobs());
        workshop = new Workshop(
                design.stage(), settings, wire, problems, pool, new Meters(design.stage(), registry, pool));
        heartbeat = new Heartbeat(workshop, cluster);
        keeper = daemon(code + "-keeper", this::keep);
    }

    static String group(Workshop workshop) {
        return workshop.settings().prefix() + "." + Service.of(workshop.stage()).code();
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void onApplicationEvent(ServerStartupEvent event) {
        keeper.start();
    }

    private void keep() {
        Path data = workshop.settings().data();
        try (Folder folder = data == null ? Folder.temporary() : Folder.kept(data.resolve("stores"))) {
            while (true) {
                cluster.prepare();
                runOnce(folder.path());
                LOG.error(
                        "The {} stage starts afresh after a fault: {}",
                        Service.of(design.stage()).code(),
                        lastFault);
                Thread.sleep(RESTART_PAUSE.toMillis());
            }
        } catch (InterruptedException stopping) {
            heartbeat.leave();
        } catch (UncheckedIOException e) {
            lastFault = e.toString();
            LOG.error("The data folder cannot be used", e);
        }
    }

    private void runOnce(Path folder) throws InterruptedException {
        long began = System.nanoTime();
        CountDownLatch failed = new CountDownLatch(1);
        KafkaStreams streams = null;
        try {
            StreamClients streamClients = new StreamClients(workshop);
            streams =
                    new KafkaStreams(Blueprint.of(design, workshop), new StreamsConfig(config(folder)), streamClients);
            streams.setUncaughtExceptionHandler(fault -> {
                lastFault = fault.toString();
                failed.countDown();
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            });
            streams.start();
            session = new Session(streams, streamClients);
            do {
                heartbeat.beat(streams);
                if (System.nanoTime() - began > STUCK.toNanos()) {
                    faultsInARow.set(0);
                }
            } while (!failed.await(Heartbeat.INTERVAL.toMillis(), TimeUnit.MILLISECONDS)
                    && streams.state().isRunningOrRebalancing());
        } catch (RuntimeException | LinkageError e) {
            lastFault = e.toString();
        } finally {
            session = null;
            if (streams != null) {
                // Leaving hands the partitions to the other instances now, and not after the session's timeout.
                streams.close(CloseOptions.timeout(CLOSING)
                        .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
            }
        }
        faultsInARow.incrementAndGet();
    }

    private Map<String, Object> config(Path folder) {
        Map<String, Object> config = new HashMap<>();
        clients.producer(Map.of(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 20_000))
                .forEach((name, value) -> config.put(StreamsConfig.producerPrefix(name), value));
        clients.consumer(Map.of(
                        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 8_000,
                        ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500,
                        ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 4 << 20))
                .forEach((name, value) -> config.put(StreamsConfig.consumerPrefix(name), value));
        clients.admin().forEach((name, value) -> config.put(StreamsConfig.adminClientPrefix(name), value));
        config.putAll(clients.streams(Map.of(
                StreamsConfig.STATE_DIR_CONFIG,
                folder.toString(),
                StreamsConfig.REPLICATION_FACTOR_CONFIG,
                workshop.settings().replication(),
                // Inboxes ask for a commit when it matters. Work that is done within this time skips the changelog.
                StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                1_000,
                StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG,
                Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 24),
                // Messages can be a megabyte each, so the default of a thousand would not fit the heap.
                StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG,
                16,
                // Stores are nearly empty, so a new instance takes its share at once, with no warming up.
                StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG,
                Long.MAX_VALUE,
                StreamsConfig.MAX_TASK_IDLE_MS_CONFIG,
                -1)));
        config.putIfAbsent(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, group(workshop));
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return config;
    }

    @Override
    public Optional<String> notReady() {
        Session current = session;
        if (current == null) {
            return Optional.of(lastFault.isEmpty() ? cluster.trouble() : lastFault);
        }
        KafkaStreams.State state = current.streams().state();
        if (state != KafkaStreams.State.RUNNING) {
            return Optional.of("Kafka Streams is " + state);
        }
        return heartbeat.isHeard() ? Optional.empty() : Optional.of("Kafka does not answer");
    }

    @Override
    public Optional<String> notAlive() {
        Session current = session;
        if (keeper.getState() == Thread.State.TERMINATED || faultsInARow.get() >= HOPELESS_FAULTS) {
            return Optional.of("the stage keeps failing: " + lastFault);
        }
        boolean stuck = current != null
                && heartbeat.isHeard()
                && current.clients().silence().compareTo(STUCK) > 0;
        return stuck ? Optional.of("the stream thread is stuck") : Optional.empty();
    }

    @PreDestroy
    @Override
    public void close() {
        keeper.interrupt();
        try {
            keeper.join(2 * CLOSING.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        jobThreads.shutdownNow();
    }

    private record Session(KafkaStreams streams, StreamClients clients) {}
}

package dev.catchment.cli.serve;

import static java.util.Objects.requireNonNull;

import dev.catchment.runtime.Folder;
import dev.catchment.runtime.Health;
import dev.catchment.runtime.ProblemCache;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.Setup;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.env.Environment;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Some services, and perhaps a broker, in this process. It is closed when the process is told to stop, at any moment. */
final class Deployment implements AutoCloseable {
    private static final String INSTANCE = "catchment.instance";
    private static final Duration GLANCE = Duration.ofMillis(20);

    private final Map<Service, ApplicationContext> contexts = new EnumMap<>(Service.class);
    private final Thread hook = new Thread(this::stop, "catchment-stop");
    private final CountDownLatch stopped = new CountDownLatch(1);
    private @Nullable Folder folder;
    private @Nullable EmbeddedBroker broker;

    private Deployment() {}

    /**
     * Starts everything side by side, since services may start before their broker.
     *
     * @param services of which the first listens on the port that the setup names
     * @param brokerPort where to run a broker, if the setup's own is not to be used
     */
    static Deployment start(List<Service> services, Setup setup, OptionalInt brokerPort) {
        Deployment deployment = new Deployment();
        Runtime.getRuntime().addShutdownHook(deployment.hook);
        try {
            deployment.launch(services, setup, brokerPort);
            return deployment;
        } catch (RuntimeException e) {
            deployment.close();
            throw e instanceof CompletionException && e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private synchronized void launch(List<Service> services, Setup given, OptionalInt brokerPort) {
        Environment properties = given.properties();
        Path data = Settings.from(properties).data();
        folder = data == null ? Folder.temporary() : Folder.kept(data);
        Path root = folder.path();
        Setup setup = given.with(Map.of("catchment.data", root.toString()));

        Optional<CompletableFuture<EmbeddedBroker>> startingBroker = Optional.empty();
        if (brokerPort.isPresent()) {
            int port = brokerPort.getAsInt();
            setup = setup.with(Map.of(Service.KAFKA, Service.LOOPBACK + ":" + port));
            if (!properties.containsProperty(INSTANCE)) {
                // Under the same name as before a crash, the stages end their open transactions at once.
                setup = setup.with(Map.of(INSTANCE, "embedded"));
            }
            Map<String, Object> overrides = properties.getProperties("broker");
            startingBroker =
                    Optional.of(inBackground(() -> EmbeddedBroker.start(root.resolve("kafka"), port, overrides)));
        }
        try {
            startServices(services, setup, properties);
        } finally {
            broker = startingBroker.map(CompletableFuture::join).orElse(null);
        }
    }

    /** If the first service was given a port, the others keep clear of theirs too. */
    private void startServices(List<Service> services, Setup setup, Environment properties) {
        ProblemCache.Memory memory = new ProblemCache.Memory();
        String host = properties.getProperty(Service.HOST, String.class, Service.LOOPBACK);
        boolean usualPorts = !properties.containsProperty(Service.PORT);
        for (Service service : services) {
            Setup own = contexts.isEmpty()
                    ? setup
                    : setup.with(Map.of(Service.PORT, usualPorts ? service.sparePort(host) : 0));
            contexts.put(service, service.start(own, memory));
        }
    }

    private static <T> CompletableFuture<T> inBackground(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, work -> new Thread(work).start());
    }

    /** Waits for every service to be ready, and gives the reason of one that is not when the time is up. */
    Optional<String> awaitReady(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        Optional<String> trouble = trouble();
        while (trouble.isPresent()
                && deadline - System.nanoTime() > 0
                && !stopped.await(GLANCE.toMillis(), TimeUnit.MILLISECONDS)) {
            trouble = trouble();
        }
        return trouble;
    }

    /** The reason of a service that is not ready. */
    synchronized Optional<String> trouble() {
        if (isStopped()) {
            return Optional.of("stopped");
        }
        return contexts.entrySet().stream()
                .flatMap(entry -> entry
                        .getValue()
                        .getBean(Health.class)
                        .notReady()
                        .map(reason -> entry.getKey().code() + ": " + reason)
                        .stream())
                .findFirst();
    }

    synchronized ApplicationContext context(Service service) {
        return requireNonNull(contexts.get(service));
    }

    URI address(Service service) {
        return context(service).getBean(EmbeddedServer.class).getURI();
    }

    synchronized Optional<String> brokerAddress() {
        return Optional.ofNullable(broker).map(EmbeddedBroker::address);
    }

    boolean isStopped() {
        return stopped.getCount() == 0;
    }

    void awaitStop() throws InterruptedException {
        stopped.await();
    }

    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            LoggerFactory.getLogger(Deployment.class).debug("The process was already stopping", e);
        }
    }

    private synchronized void stop() {
        try {
            List<CompletableFuture<ApplicationContext>> stopping = contexts.values().stream()
                    .map(context -> inBackground(context::stop))
                    .toList();
            stopping.forEach(CompletableFuture::join);
        } finally {
            contexts.clear();
            if (broker != null) {
                broker.close();
                broker = null;
            }
            if (folder != null) {
                folder.close();
                folder = null;
            }
            stopped.countDown();
        }
    }
}

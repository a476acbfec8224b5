package dev.catchment.cli;

import static dev.catchment.cli.Run.catchment;

import dev.catchment.runtime.ProblemCache;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Setup;
import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.junit.jupiter.Container;
import org.testcontainers.junit.jupiter.Testcontainers;
import org.testcontainers.kafka.KafkaContainer;

/** The pipeline against Apache's image of Kafka, which has none of the embedded broker's tuning. */
@Testcontainers(disabledWithoutDocker = true)
class KafkaContainerIT {
    @Container
    private static final KafkaContainer KAFKA = new KafkaContainer("apache/kafka:4.4.0");

    private final Map<Service, ApplicationContext> services = new EnumMap<>(Service.class);

    @AfterEach
    void stop() {
        services.values().forEach(ApplicationContext::close);
    }

    @Test
    @Timeout(300)
    void thePipelineGivesTheResultThatSolveGives(@TempDir Path folder) throws IOException {
        Setup setup = new Setup(Map.of(Service.KAFKA, KAFKA.getBootstrapServers(), Service.PORT, 0), false);
        for (Service service : Service.values()) {
            services.put(service, service.start(setup, new ProblemCache.Memory()));
        }
        URI gateway =
                services.get(Service.GATEWAY).getBean(EmbeddedServer.class).getURI();
        Path problem = Run.write(folder.resolve("curved.json"), Run.CURVED);

        catchment("submit", problem, "--server", gateway, "--json")
                .expect(0)
                .expectResultOf(catchment("solve", problem, "--json"));
    }
}

package dev.catchment.runtime;

import dev.catchment.runtime.wire.SchemaRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.env.Environment;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes the shared beans that are plain classes. */
@Factory
final class RuntimeFactory {
    @Singleton
    Settings settings(Environment environment) {
        return Settings.from(environment);
    }

    /** Its settings may also stand among Kafka's, as Confluent's clients have them. */
    @Singleton
    SchemaRegistry registry(Environment environment) {
        Function<String, Optional<String>> setting = name -> environment
                .getProperty(name, String.class)
                .or(() -> environment.getProperty("kafka." + name, String.class))
                .filter(value -> !value.isBlank());
        return new SchemaRegistry(
                setting.apply(SchemaRegistry.URL).orElse(""),
                setting.apply(SchemaRegistry.USER_INFO).orElse(null));
    }

    @Singleton
    @Bean(preDestroy = "close")
    PrometheusMeterRegistry metrics() {
        PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        // These come for every node and store of every partition, and would be most of the page.
        Stream.of("kafka.stream.state", "kafka.stream.processor", "kafka.stream.topic", "kafka.stream.task")
                .forEach(prefix -> metrics.config().meterFilter(MeterFilter.denyNameStartsWith(prefix)));
        new JvmMemoryMetrics().bindTo(metrics);
        new JvmThreadMetrics().bindTo(metrics);
        return metrics;
    }
}

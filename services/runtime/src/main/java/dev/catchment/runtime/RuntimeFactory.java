package dev.catchment.runtime;

import dev.catchment.runtime.kafka.Archive;
import dev.catchment.runtime.wire.SchemaRegistry;
import dev.catchment.runtime.wire.Wire;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Secondary;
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

    @Singleton
    Wire wire(Archive archive) {
        return new Wire(archive);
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

    /** For a service that shares its process with no other. */
    @Singleton
    @Secondary
    Problems.Memory memory() {
        return new Problems.Memory();
    }

    @Singleton
    Problems problems(Archive archive, Wire wire, SchemaRegistry registry, Settings settings, Problems.Memory memory) {
        return new Problems(archive, wire, registry, settings.limits(), memory);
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

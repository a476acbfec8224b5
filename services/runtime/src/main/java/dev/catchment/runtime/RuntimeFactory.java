package dev.catchment.runtime;

import dev.catchment.runtime.kafka.Archive;
import dev.catchment.runtime.wire.Wire;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Secondary;
import io.micronaut.context.env.Environment;
import jakarta.inject.Singleton;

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

    /** For a service that shares its process with no other. */
    @Singleton
    @Secondary
    Problems.Memory memory() {
        return new Problems.Memory();
    }

    @Singleton
    Problems problems(Archive archive, Wire wire, Settings settings, Problems.Memory memory) {
        return new Problems(archive, wire, settings.limits(), memory);
    }

    @Singleton
    @Bean(preDestroy = "close")
    PrometheusMeterRegistry metrics() {
        PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(metrics);
        new JvmThreadMetrics().bindTo(metrics);
        return metrics;
    }
}

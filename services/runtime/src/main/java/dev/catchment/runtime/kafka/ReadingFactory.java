package dev.catchment.runtime.kafka;

import dev.catchment.runtime.ProblemCache;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.wire.SchemaRegistry;
import dev.catchment.runtime.wire.Wire;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Secondary;
import jakarta.inject.Singleton;

/** Makes the shared beans that read from the {@link Archive}. */
@Factory
final class ReadingFactory {
    @Singleton
    Wire wire(Archive archive) {
        return new Wire(archive);
    }

    /** For a service that shares its process with no other. */
    @Singleton
    @Secondary
    ProblemCache.Memory memory() {
        return new ProblemCache.Memory();
    }

    @Singleton
    ProblemCache problems(
            Archive archive, Wire wire, SchemaRegistry registry, Settings settings, ProblemCache.Memory memory) {
        return new ProblemCache(archive, wire, registry, settings.limits(), memory);
    }
}

package dev.catchment.runtime;

import io.micronaut.context.ApplicationContext;
import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.env.Environment;
import io.micronaut.context.env.PropertySource;
import java.util.HashMap;
import java.util.Map;

/**
 * Where a service's properties come from.
 *
 * @param flags properties that outrank all others
 * @param configurable whether system properties, the environment and files are read as well
 */
public record Setup(Map<String, Object> flags, boolean configurable) {
    public Setup with(Map<String, ?> more) {
        Map<String, Object> all = new HashMap<>(flags);
        all.putAll(more);
        return new Setup(all, configurable);
    }

    /** The properties alone, with nothing started. */
    public Environment properties() {
        return builder().build().getEnvironment().start();
    }

    ApplicationContextBuilder builder() {
        return ApplicationContext.builder()
                .deduceEnvironment(false)
                .bootstrapEnvironment(false)
                .enableDefaultPropertySources(configurable)
                .propertySources(PropertySource.of("flags", flags, Integer.MAX_VALUE));
    }

    /** Flags may hold passwords. */
    @Override
    public String toString() {
        return "Setup" + flags.keySet();
    }
}

package dev.catchment.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micronaut.core.value.MapPropertyResolver;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @Test
    void theDefaultLimitsAreTheStatedOnes() {
        Settings settings = Settings.from(new MapPropertyResolver(Map.of()));

        assertThat(settings.limits().targets()).isEqualTo(1_000_000);
        assertThat(settings.limits().pixels()).isGreaterThanOrEqualTo(8192L * 8192);
        assertThat(settings.requestBytes()).isEqualTo(256L << 20);
    }

    @Test
    void aShortRetentionDoesNotTakeWorkAway() {
        Settings settings = Settings.from(new MapPropertyResolver(Map.of("catchment.retention", "90m")));

        assertThat(settings.retention()).hasMinutes(90);
        assertThat(settings.workRetention()).hasDays(1);
    }

    @ParameterizedTest
    @CsvSource({
        "catchment.threads, many",
        "catchment.topics.partitions, 0",
        "catchment.topics.prefix, a/b",
        "catchment.retention, soon",
        "catchment.limits.request-size, 3GB"
    })
    void aBadValueIsRefusedByName(String name, String value) {
        assertThatThrownBy(() -> Settings.from(new MapPropertyResolver(Map.of(name, value))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(name + " is \"" + value + "\"; give");
    }
}

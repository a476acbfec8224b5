package dev.catchment.services.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.Setup;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardTest {
    @Test
    void aGatewayThatOthersCanReachNeedsAKeyOrAWaiver() {
        assertThatThrownBy(() -> settings(Map.of(Service.HOST, "0.0.0.0")))
                .hasMessageContaining("CATCHMENT_GATEWAY_API_KEY");
        assertThat(settings(Map.of(Service.HOST, "0.0.0.0", "catchment.gateway.api-key", "k"))
                        .apiKey())
                .contains("k");
        assertThat(settings(Map.of(Service.HOST, "0.0.0.0", "catchment.gateway.allow-anonymous", true))
                        .apiKey())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, true",
        "127.0.0.1:8080, true",
        "[::1]:8080, true",
        "gateway, true",
        "maps.example, true",
        "rebound.example:8080, false",
        "localhost.rebound.example, false"
    })
    void withNoKeyItAnswersOnlyToKnownNames(String host, boolean allowed) {
        Guard guard = new Guard(settings(Map.of("catchment.gateway.hosts", "maps.example")));
        HttpRequest<?> request = HttpRequest.GET("/v1/problems").header(HttpHeaders.HOST, host);

        assertThat(catchThrowable(() -> guard.check(request)) instanceof Refusal)
                .isNotEqualTo(allowed);
    }

    private static GatewaySettings settings(Map<String, Object> properties) {
        return new GatewaySettings(new Setup(properties, false).properties());
    }
}

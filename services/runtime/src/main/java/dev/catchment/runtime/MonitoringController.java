package dev.catchment.runtime;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.util.Map;
import java.util.Optional;

/** The routes that every service has. */
@Controller
final class MonitoringController {
    private final Health health;
    private final PrometheusMeterRegistry metrics;

    MonitoringController(Health health, PrometheusMeterRegistry metrics) {
        this.health = health;
        this.metrics = metrics;
    }

    @Get(uris = {"/health", "/health/readiness"})
    HttpResponse<Map<String, String>> readiness() {
        return answer(health.notAlive().or(health::notReady));
    }

    @Get("/health/liveness")
    HttpResponse<Map<String, String>> liveness() {
        return answer(health.notAlive());
    }

    @Get(value = "/prometheus", produces = MediaType.ALL)
    HttpResponse<String> prometheus() {
        return HttpResponse.ok(metrics.scrape()).contentType("text/plain; version=0.0.4; charset=utf-8");
    }

    private static HttpResponse<Map<String, String>> answer(Optional<String> fault) {
        return fault.map(reason -> HttpResponse.status(HttpStatus.SERVICE_UNAVAILABLE)
                        .body(Map.of("status", "DOWN", "reason", reason)))
                .orElseGet(() -> HttpResponse.ok(Map.of("status", "UP")));
    }
}

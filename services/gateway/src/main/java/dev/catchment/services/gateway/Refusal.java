package dev.catchment.services.gateway;

import io.micronaut.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** A request that is answered with an error. */
final class Refusal extends RuntimeException {
    private final HttpStatus status;
    private final @Nullable String field;

    Refusal(HttpStatus status, String detail) {
        super(detail);
        this.status = status;
        this.field = null;
    }

    Refusal(HttpStatus status, String field, String reason) {
        super(field + ": " + reason);
        this.status = status;
        this.field = field;
    }

    static Refusal kafkaIsAway() {
        return new Refusal(HttpStatus.SERVICE_UNAVAILABLE, "Kafka does not answer; try again shortly");
    }

    HttpStatus status() {
        return status;
    }

    @Nullable
    String field() {
        return field;
    }
}

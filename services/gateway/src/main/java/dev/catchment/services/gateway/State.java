package dev.catchment.services.gateway;

import com.fasterxml.jackson.annotation.JsonValue;
import io.micronaut.http.HttpStatus;
import java.util.Arrays;
import java.util.Locale;

/** Where a problem is in its life. */
enum State {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED;

    static State parse(String code) {
        return Arrays.stream(values())
                .filter(state -> state.code().equals(code))
                .findAny()
                .orElseThrow(() -> new Refusal(
                        HttpStatus.BAD_REQUEST,
                        "state",
                        "is \"" + code + "\"; give queued, running, succeeded, failed or cancelled"));
    }

    boolean isEnd() {
        return this != QUEUED && this != RUNNING;
    }

    @JsonValue
    String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}

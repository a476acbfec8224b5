package dev.catchment.cli.client;

import java.io.IOException;
import java.util.Set;

/** A gateway said no, could not be reached, or reported that a problem failed. */
public final class GatewayException extends IOException {
    /** In place of an HTTP status, where no answer came. */
    static final int UNREACHABLE = 0;

    static final int BAD_REQUEST = 400;
    static final int NOT_FOUND = 404;
    static final int CONFLICT = 409;

    private static final Set<Integer> BAD_INPUT = Set.of(BAD_REQUEST, NOT_FOUND, 413, 415, 422);
    private static final Set<Integer> BUSY = Set.of(429, 502, 503, 504);

    private final int status;
    private final long retrySeconds;

    GatewayException(int status, String message) {
        this(status, message, 1);
    }

    GatewayException(int status, String message, long retrySeconds) {
        super(message);
        this.status = status;
        this.retrySeconds = retrySeconds;
    }

    /** Whether the fault lies in what the user gave: the problem, or its id. */
    public boolean isBadInput() {
        return BAD_INPUT.contains(status);
    }

    boolean isNotFound() {
        return status == NOT_FOUND;
    }

    boolean isBusy() {
        return BUSY.contains(status);
    }

    boolean isUnreachable() {
        return status == UNREACHABLE;
    }

    long retrySeconds() {
        return retrySeconds;
    }
}

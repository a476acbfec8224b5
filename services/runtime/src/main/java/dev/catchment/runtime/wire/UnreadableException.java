package dev.catchment.runtime.wire;

/** Bytes that are not the value they should be. Trying again would not help. */
public final class UnreadableException extends RuntimeException {
    public UnreadableException(String reason) {
        super(reason);
    }

    UnreadableException(String reason, Throwable cause) {
        super(reason, cause);
    }
}

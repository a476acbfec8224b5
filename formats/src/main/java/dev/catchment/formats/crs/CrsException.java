package dev.catchment.formats.crs;

/** A system that is not known, or cannot be transformed. The message names it, and reads as a clause. */
public final class CrsException extends RuntimeException {
    CrsException(String message) {
        super(message);
    }
}

package dev.catchment.cli.report;

import java.io.IOException;
import java.io.OutputStream;

/** Bytes that are made as they are written. */
@FunctionalInterface
public interface Content {
    /** Writes them, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
}

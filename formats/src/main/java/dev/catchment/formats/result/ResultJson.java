package dev.catchment.formats.result;

import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.OutputStream;

/** A result as JSON. */
@SuppressWarnings("DoNotCallSuggester")
public final class ResultJson {
    private ResultJson() {}

    /** A result with its problem's id. */
    public record Identified(String id, Result result) {}

    public static void write(String id, Result result, OutputStream out) throws IOException {
        throw new UnsupportedOperationException();
    }

    public static Identified read(byte[] json) {
        throw new UnsupportedOperationException();
    }
}

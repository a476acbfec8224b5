package dev.catchment.formats.result;

import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.OutputStream;

/** A result's cells as CSV. */
@SuppressWarnings("DoNotCallSuggester")
public final class CellsCsv {
    private CellsCsv() {}

    public static void write(Result result, OutputStream out) throws IOException {
        throw new UnsupportedOperationException();
    }
}

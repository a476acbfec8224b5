package dev.catchment.formats.in;

import dev.catchment.solver.Problem;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a problem as JSON. */
@SuppressWarnings("DoNotCallSuggester")
public final class ProblemJson {
    private ProblemJson() {}

    public static void write(Problem problem, OutputStream out) throws IOException {
        throw new UnsupportedOperationException();
    }
}

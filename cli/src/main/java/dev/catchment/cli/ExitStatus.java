package dev.catchment.cli;

import dev.catchment.cli.client.GatewayException;
import dev.catchment.cli.report.Console;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The command's exit statuses, and which one each kind of failure gets. */
final class ExitStatus {
    static final int OK = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    private static final List<Integer> MILDEST_FIRST = List.of(OK, NOT_CONVERGED, BAD_INPUT, FAILED);

    private ExitStatus() {}

    /** A whole plan that breaks its limits falls short of what was asked, as one that has not converged does. */
    static int of(Result result) {
        boolean feasible = result.whole() == null || result.whole().feasible();
        return result.converged() && feasible ? OK : NOT_CONVERGED;
    }

    static int worse(int one, int other) {
        return MILDEST_FIRST.indexOf(one) >= MILDEST_FIRST.indexOf(other) ? one : other;
    }

    /**
     * Tells the user what went wrong in one line, and gives the status for it.
     *
     * @param subject the problem that it happened to, or empty
     */
    static int report(Throwable failure, String subject, Console console) {
        console.error(Words.printable((subject.isEmpty() ? "" : subject + ": ") + describe(failure)));
        if (System.getenv("CATCHMENT_LOG") != null) {
            failure.printStackTrace(console.errors());
        }
        boolean badInput = failure instanceof InvalidProblemException
                || (failure instanceof GatewayException refusal && refusal.isBadInput());
        return badInput ? BAD_INPUT : FAILED;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; give it more, as in JAVA_OPTS=-Xmx16g, or set a lower --max-boxes";
        }
        if (failure instanceof UncheckedIOException unchecked) {
            return String.valueOf(
                    unchecked.getCause() == null
                            ? unchecked.getMessage()
                            : unchecked.getCause().getMessage());
        }
        if (failure instanceof InvalidProblemException || failure instanceof IOException) {
            return String.valueOf(failure.getMessage());
        }
        return "unexpected failure: " + failure + " (CATCHMENT_LOG=info shows where)";
    }
}

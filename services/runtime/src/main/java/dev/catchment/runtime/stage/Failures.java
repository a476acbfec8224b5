package dev.catchment.runtime.stage;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.ProblemRecords;
import dev.catchment.runtime.wire.UnreadableException;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Stage;

/** Puts what went wrong into words for the user. */
public final class Failures {
    private Failures() {}

    static FailureRecord tooManyAttempts(Stage stage, int attempts) {
        String code = Service.of(stage).code();
        return new FailureRecord(
                false,
                "the " + code + " stage was lost " + attempts
                        + " times while it worked on this problem, which may be the cause;"
                        + " set a lower maxBoxes, give that stage more memory, or raise catchment.limits.attempts",
                null,
                code);
    }

    static FailureRecord expired(Stage stage) {
        return new FailureRecord(
                false,
                "the problem was still unfinished when its work expired; set a timeLimit, or raise catchment.retention",
                null,
                Service.of(stage).code());
    }

    public static FailureRecord of(Stage stage, Throwable fault) {
        String code = Service.of(stage).code();
        String field = null;
        String message;
        if (fault instanceof InvalidProblemException invalid) {
            field = ProblemRecords.brief(invalid.field());
            message = invalid.field() + ": " + invalid.reason();
        } else if (fault instanceof OutOfMemoryError) {
            message = "the " + code
                    + " stage ran out of memory; set a lower maxBoxes or a looser tolerance, or give that stage a larger heap";
        } else if (fault instanceof UnreadableException) {
            message = String.valueOf(fault.getMessage());
        } else {
            message = "the " + code + " stage failed: " + fault;
        }
        return new FailureRecord(false, ProblemRecords.brief(message), field, code);
    }
}

package dev.catchment.services.grid;

import dev.catchment.formats.in.Submission;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.stage.Failures;
import dev.catchment.runtime.stage.Job;
import dev.catchment.runtime.stage.Outbox;
import dev.catchment.runtime.stage.StageContext;
import dev.catchment.runtime.stage.StageLogic;
import dev.catchment.runtime.wire.ProblemRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.SummaryRecord;
import dev.catchment.schemas.internal.AdmissionRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Stage;

/** Parses and checks a submission. That can take seconds, so it is a job like any other. */
final class Reading implements StageLogic {
    private final StageContext stageContext;

    Reading(StageContext stageContext) {
        this.stageContext = stageContext;
    }

    /** Of two problems under one id the first wins, even if it is the slower to read. */
    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public void run(Job job, Outbox outbox) {
        Message.work(Stage.GRID, Tickets.work(job.ticket(), WorkKind.ADMIT), read(job))
                .forEach(outbox::add);
    }

    /** What is not even a problem must not fail one that has the same id. */
    @Override
    public void fail(Job job, FailureRecord failure, Outbox outbox) {
        outbox.add(Rejections.of(stageContext, job.ticket(), failure.getMessage(), null));
        outbox.add(Rejections.dropped(job.ticket(), failure.getMessage(), null));
    }

    private AdmissionRecord read(Job job) {
        try {
            Submission submission = job.submission();
            SummaryRecord summary = ProblemRecords.summary(submission, Wire.encode(ProblemRecords.write(submission)));
            return new AdmissionRecord(summary.getDigest(), summary, null);
        } catch (InvalidProblemException | OutOfMemoryError e) {
            return new AdmissionRecord(
                    stageContext.problems().rawDigest(job.ticket(), job::isCancelled),
                    null,
                    Failures.of(Stage.GRID, e));
        }
    }
}

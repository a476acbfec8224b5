package dev.catchment.services.shifts;

import dev.catchment.formats.map.Partition;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.stage.Failures;
import dev.catchment.runtime.stage.Job;
import dev.catchment.runtime.stage.Outbox;
import dev.catchment.runtime.stage.StageLogic;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.runtime.wire.ResultRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.PartitionRecord;
import dev.catchment.schemas.ResultRecord;
import dev.catchment.schemas.internal.SketchRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.solver.Result;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.shifts.ShiftsStage;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Judges a gathered level, or draws a finished problem's cells. */
final class Judging implements StageLogic {
    private static final Logger LOG = LoggerFactory.getLogger(Judging.class);

    @Override
    public boolean gathers(WorkKind kind) {
        return kind != WorkKind.DRAW;
    }

    @Override
    public void run(Job job, Outbox outbox) {
        if (job.kind() == WorkKind.DRAW) {
            draw(job, outbox);
        } else {
            judge(job, outbox);
        }
    }

    private static void judge(Job job, Outbox outbox) {
        Model model = job.model();
        SolverState ledger = job.state();
        List<Survey> surveys = job.surveys();
        SketchRecord sketch = Sketch.of(
                model,
                ledger.parameters(),
                surveys.stream().map(Survey::boundary).toList());
        Verdict verdict = ShiftsStage.judge(model, ledger, surveys, job.workers());
        surveys.clear();

        int sent = 1;
        if (verdict instanceof Verdict.Refine refine) {
            sent = refine.level().state().batches();
            outbox.level(refine.level(), Stage.GRID, Stage.AUCTION);
        } else if (verdict instanceof Verdict.Reopen reopen) {
            outbox.inPlace(Stage.GRID, WorkKind.LEDGER, LevelRecords.write(reopen.state()));
        } else if (verdict instanceof Verdict.Finish finish) {
            sent = 0;
            outbox.add(Ending.success(job.ticket(), job.submission().annotate(finish.result())));
        }
        String whole = Tickets.name(job.ticket()) + "/" + ledger.level();
        Message.sliced(Topic.SKETCHES, job.ticket().getId(), whole, Wire.encode(sketch))
                .forEach(outbox::add);
        outbox.report(
                ledger.parameters(),
                ledger.batches(),
                ledger.batches(),
                sent,
                sketch.getBoundaryBoxes(),
                verdict.bounds());
    }

    /** A job of its own, so that the result neither waits for the drawing nor is lost with it. */
    private static void draw(Job job, Outbox outbox) {
        String id = job.ticket().getId();
        byte[] partition;
        try {
            Result result = ResultRecords.read(job.cargo(ResultRecord.class).getSolution());
            partition = Wire.encode(ResultRecords.write(
                    id, Partition.of(result, job.submission().outline())));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            if (job.isCancelled()) {
                return;
            }
            LOG.error("The cells could not be drawn", e);
            partition = Wire.encode(new PartitionRecord(
                    id, List.of(), List.of(), Failures.of(Stage.SHIFTS, e).getMessage()));
        }
        Message.sliced(Topic.PARTITIONS, id, Tickets.name(job.ticket()), partition)
                .forEach(outbox::add);
    }
}

package dev.catchment.services.shifts;

import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.Partition;
import dev.catchment.runtime.Ceilings;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.stage.Job;
import dev.catchment.runtime.stage.Outbox;
import dev.catchment.runtime.stage.StageContext;
import dev.catchment.runtime.stage.StageLogic;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.runtime.wire.ResultRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.PartitionRecord;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ResultRecord;
import dev.catchment.schemas.internal.SketchRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.solver.Result;
import dev.catchment.solver.Stage;
import dev.catchment.solver.Warning;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.stage.ShiftsStage;
import java.util.List;

/** Judges a gathered level, or does what is left once a problem has ended. */
final class Judging implements StageLogic {
    /** A result of up to this size is announced, in all its forms, in the transaction that ends its problem. */
    private static final int SMALL_RESULT_BYTES = 256 << 10;

    private final StageContext stageContext;
    private final Announcements announcements;

    Judging(StageContext stageContext, Announcements announcements) {
        this.stageContext = stageContext;
        this.announcements = announcements;
    }

    @Override
    public boolean gathers(WorkKind kind) {
        return kind == WorkKind.LEDGER || kind == WorkKind.SURVEY;
    }

    @Override
    public void run(Job job, Outbox outbox) {
        switch (job.kind()) {
            case RESULT ->
                outbox.send(announcements.success(
                        job.ticket(), job.cargo(ResultRecord.class), job.label().getSentAt()));
            case DRAW -> draw(job, outbox);
            case FRAME -> frame(job, outbox);
            default -> judge(job, outbox);
        }
    }

    @Override
    public void fail(Job job, FailureRecord failure, Outbox outbox) {
        switch (job.kind()) {
            // The problem has ended already, so no other ending would be let through.
            case RESULT -> announcements.failure(job.ticket(), failure).forEach(outbox::add);
            case DRAW -> {
                PartitionRecord none =
                        new PartitionRecord(job.ticket().getId(), List.of(), List.of(), failure.getMessage());
                sliced(Topic.PARTITIONS, job, Wire.encode(none)).forEach(outbox::add);
                outbox.add(drawn(job));
            }
            default -> StageLogic.super.fail(job, failure, outbox);
        }
    }

    private void judge(Job job, Outbox outbox) {
        Model model = job.model();
        SolverState state = job.state();
        List<Survey> surveys = job.surveys();
        SketchRecord sketch = Sketch.of(
                model,
                state.parameters(),
                surveys.stream().map(Survey::boundary).toList());
        Verdict verdict = ShiftsStage.judge(model, state, surveys, job.workers());
        surveys.clear();

        int sent = 1;
        if (verdict instanceof Verdict.Refine refine) {
            sketch.setBest(Sketch.best(model, refine.level().state()));
            sent = refine.level().state().batches();
            outbox.level(refine.level(), Stage.GRID, Stage.AUCTION);
        } else if (verdict instanceof Verdict.Reopen reopen) {
            sketch.setBest(Sketch.best(model, reopen.state()));
            outbox.send(outbox.attempt(Stage.GRID, WorkKind.LEDGER, LevelRecords.write(reopen.state())));
        } else if (verdict instanceof Verdict.Finish finish) {
            sent = 0;
            end(job, finish.result(), outbox);
        }
        String whole = Tickets.name(job.ticket()) + "/" + state.level();
        Message.sliced(Topic.SKETCHES, job.ticket().getId(), whole, Wire.encode(sketch))
                .forEach(outbox::add);
        outbox.report(
                state.parameters(),
                state.batches(),
                state.batches(),
                sent,
                sketch.getBoundaryBoxes(),
                verdict.bounds());
    }

    /**
     * A large result is first sent to this stage's own inbox. Its last slice is the ending, so it arrives whole only if
     * nothing else has ended the problem, and can then be announced in any number of transactions.
     */
    private void end(Job job, Result solved, Outbox outbox) {
        List<Warning> ceiling = Ceilings.of(job.label()).warning(job.model(), solved.stopReason()).stream()
                .toList();
        Result warned = new Submission(job.model().problem(), null, ceiling, List.of()).annotate(solved);
        ResultRecord record = new ResultRecord(
                job.ticket().getId(), ResultRecords.write(job.submission().annotate(warned)), null);
        String outcome = "Succeeded: " + solved.stopReason().code();
        List<Message> slices = outbox.attempt(Stage.SHIFTS, WorkKind.RESULT, record);
        if (slices.get(0).value().length <= SMALL_RESULT_BYTES) {
            outbox.add(new Ending(
                    job.label(), outcome, announcements.success(job.ticket(), record, System.currentTimeMillis())));
        } else {
            outbox.send(slices.subList(0, slices.size() - 1));
            outbox.add(new Ending(job.label(), outcome, List.of(slices.get(slices.size() - 1))));
        }
    }

    private static void draw(Job job, Outbox outbox) {
        Result result = ResultRecords.read(job.cargo(ResultRecord.class).getSolution());
        PartitionRecord partition = ResultRecords.write(job.ticket().getId(), Partition.of(job.submission(), result));
        outbox.send(sliced(Topic.PARTITIONS, job, Wire.encode(partition)));
        outbox.add(drawn(job));
    }

    private static Message drawn(Job job) {
        return Message.of(Tickets.event(job.ticket(), ProgressKind.DRAWN));
    }

    private void frame(Job job, Outbox outbox) {
        if (stageContext.registry().isConfigured()) {
            String topic = Topic.RESULTS_REGISTRY.named(stageContext.settings());
            byte[] framed = stageContext.registry().encode(topic, job.cargo(ResultRecord.class), job::isCancelled);
            outbox.send(sliced(Topic.RESULTS_REGISTRY, job, framed));
        }
    }

    private static List<Message> sliced(Topic topic, Job job, byte[] value) {
        return Message.sliced(topic, job.ticket().getId(), Tickets.name(job.ticket()), value);
    }
}

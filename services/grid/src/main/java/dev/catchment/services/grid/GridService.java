package dev.catchment.services.grid;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.stage.Blueprint;
import dev.catchment.runtime.stage.Job;
import dev.catchment.runtime.stage.Outbox;
import dev.catchment.runtime.stage.StageContext;
import dev.catchment.runtime.stage.StageDesign;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.schemas.internal.ArrivalRecord;
import dev.catchment.schemas.internal.ClaimRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.stage.GridStage;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;

/** The grid stage as an application. */
@Singleton
@Requires(property = Service.NAME, value = "grid")
public final class GridService implements StageDesign {
    public static void main(String[] arguments) {
        Service.GRID.run(arguments);
    }

    @Override
    public Stage stage() {
        return Stage.GRID;
    }

    @Override
    public void draw(Blueprint blueprint) {
        StageContext stageContext = blueprint.stageContext();
        blueprint.source("problems", Topic.PROBLEMS);
        blueprint.processor(Arrivals.NAME, () -> new Arrivals(stageContext), "problems");
        blueprint.store(Arrivals.NAME, stageContext.wire().serde(ArrivalRecord.class));
        blueprint.inbox(Arrivals.READER, new Reading(stageContext), Arrivals.NAME);
        blueprint.publishAs(Arrivals.DISPATCH, Arrivals.NAME, Arrivals.READER);

        blueprint.processor(Register.NAME, () -> new Register(stageContext), Blueprint.WORK);
        blueprint.store(Register.NAME, stageContext.wire().serde(ClaimRecord.class));
        blueprint.inbox(Register.INBOX, GridService::run, Register.NAME);
        blueprint.publish(Register.NAME, Register.INBOX);
    }

    private static void run(Job job, Outbox outbox) {
        switch (job.kind()) {
            case ADMIT -> lay(job, SolverState.start(SolverState.now()), outbox);
            case LEDGER -> lay(job, job.state(), outbox);
            default -> {
                Batch refined = GridStage.refine(job.model(), job.batch(), job.workers());
                outbox.inPlace(Stage.AUCTION, WorkKind.BATCH, LevelRecords.write(refined));
                outbox.reportBatch(refined, refined.boxes());
            }
        }
    }

    private static void lay(Job job, SolverState state, Outbox outbox) {
        Level level = GridStage.lay(job.model(), state, job.workers());
        int batches = level.state().batches();
        long boxes = Batch.boxesIn(level.batches());
        outbox.level(level, Stage.AUCTION, Stage.AUCTION);
        outbox.report(level.state().parameters(), batches, batches, batches, boxes, null);
    }
}

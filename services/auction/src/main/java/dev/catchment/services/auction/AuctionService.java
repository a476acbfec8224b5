package dev.catchment.services.auction;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.stage.Blueprint;
import dev.catchment.runtime.stage.Job;
import dev.catchment.runtime.stage.Outbox;
import dev.catchment.runtime.stage.StageDesign;
import dev.catchment.runtime.stage.StageLogic;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.stage.AuctionStage;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;

/** The auction stage as an application: a whole level in, and the same level out with its prices. */
@Singleton
@Requires(property = Service.NAME, value = "auction")
public final class AuctionService implements StageDesign {
    public static void main(String[] arguments) {
        Service.AUCTION.run(arguments);
    }

    @Override
    public Stage stage() {
        return Stage.AUCTION;
    }

    @Override
    public void draw(Blueprint blueprint) {
        blueprint.inbox("inbox", new Pricing(), Blueprint.WORK);
        blueprint.publish("inbox");
    }

    private static final class Pricing implements StageLogic {
        @Override
        public boolean gathers(WorkKind kind) {
            return true;
        }

        @Override
        public void run(Job job, Outbox outbox) {
            SolverState state = job.state();
            Level priced = AuctionStage.price(job.model(), new Level(state, job.batches()), job.workers());
            long boxes = Batch.boxesIn(priced.batches());
            outbox.level(priced, Stage.INTERIOR, Stage.SHIFTS);
            outbox.report(
                    priced.state().parameters(),
                    state.batches(),
                    state.batches(),
                    priced.state().batches(),
                    boxes,
                    null);
        }
    }
}

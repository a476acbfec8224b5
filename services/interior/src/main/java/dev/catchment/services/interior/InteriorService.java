package dev.catchment.services.interior;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.stage.Blueprint;
import dev.catchment.runtime.stage.Job;
import dev.catchment.runtime.stage.Outbox;
import dev.catchment.runtime.stage.StageDesign;
import dev.catchment.runtime.wire.LevelRecords;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.stage.InteriorStage;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;

/** The interior stage as an application: one batch in, and one survey out. */
@Singleton
@Requires(property = Service.NAME, value = "interior")
public final class InteriorService implements StageDesign {
    public static void main(String[] arguments) {
        Service.INTERIOR.run(arguments);
    }

    @Override
    public Stage stage() {
        return Stage.INTERIOR;
    }

    @Override
    public void draw(Blueprint blueprint) {
        blueprint.inbox("inbox", InteriorService::retire, Blueprint.WORK);
        blueprint.publish("inbox");
    }

    private static void retire(Job job, Outbox outbox) {
        Survey survey = InteriorStage.retire(job.model(), job.batch(), job.workers());
        outbox.inPlace(Stage.SHIFTS, WorkKind.SURVEY, LevelRecords.write(survey));
        outbox.reportBatch(survey.boundary(), survey.boundary().contestedBoxes());
    }
}

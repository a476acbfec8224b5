package dev.catchment.services.shifts;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.stage.Blueprint;
import dev.catchment.runtime.stage.StageContext;
import dev.catchment.runtime.stage.StageDesign;
import dev.catchment.solver.Stage;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.apache.kafka.common.serialization.Serdes;

/** The shifts stage as an application. */
@Singleton
@Requires(property = Service.NAME, value = "shifts")
public final class ShiftsService implements StageDesign {
    public static void main(String[] arguments) {
        Service.SHIFTS.run(arguments);
    }

    @Override
    public Stage stage() {
        return Stage.SHIFTS;
    }

    @Override
    public void draw(Blueprint blueprint) {
        StageContext stageContext = blueprint.stageContext();
        Announcements announcements = new Announcements(stageContext.registry().isConfigured());
        // An ending must outlast all of its problem's work, which would otherwise fail the problem as it expired.
        Duration remembered =
                stageContext.settings().workRetention().multipliedBy(5).dividedBy(4);
        blueprint.processor(Stopping.NAME, () -> new Stopping(stageContext.wire(), announcements), Blueprint.WORK);
        blueprint.inbox(Stopping.INBOX, new Judging(stageContext, announcements), Stopping.NAME);
        blueprint.processor(Endings.NAME, () -> new Endings(remembered), Stopping.NAME, Stopping.INBOX);
        blueprint.store(Endings.NAME, Serdes.Long());
        blueprint.publish(Endings.NAME);
    }
}

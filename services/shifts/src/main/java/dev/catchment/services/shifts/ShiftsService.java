package dev.catchment.services.shifts;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.stage.Blueprint;
import dev.catchment.runtime.stage.StageDesign;
import dev.catchment.runtime.stage.Workshop;
import dev.catchment.solver.Stage;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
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
        Workshop workshop = blueprint.workshop();
        blueprint.processor(Stopping.NAME, () -> new Stopping(workshop.wire()), Blueprint.WORK);
        blueprint.inbox(Stopping.INBOX, new Judging(), Stopping.NAME);
        blueprint.processor(
                Endings.NAME, () -> new Endings(workshop.settings().retention()), Stopping.NAME, Stopping.INBOX);
        blueprint.store(Endings.NAME, Serdes.Long());
        blueprint.publish(Endings.NAME);
    }
}

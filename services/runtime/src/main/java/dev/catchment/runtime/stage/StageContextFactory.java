package dev.catchment.runtime.stage;

import dev.catchment.runtime.ProblemCache;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.wire.SchemaRegistry;
import dev.catchment.runtime.wire.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Makes what the tasks of a stage's instance share. */
@Factory
@Requires(beans = StageDesign.class)
final class StageContextFactory {
    @Singleton
    StageContext stageContext(
            StageDesign design,
            Settings settings,
            Wire wire,
            SchemaRegistry registry,
            ProblemCache problems,
            MeterRegistry metrics) {
        // Its threads end by themselves, once the inboxes have ended their jobs.
        ExecutorService threads = Executors.newCachedThreadPool(job -> {
            Thread thread = new Thread(job, Service.of(design.stage()).code() + "-job");
            thread.setDaemon(true);
            return thread;
        });
        JobPool pool = new JobPool(threads, settings.threads(), settings.jobs());
        return new StageContext(
                design.stage(),
                settings,
                wire,
                registry,
                problems,
                pool,
                new Transactions(),
                new Meters(design.stage(), metrics, pool));
    }
}

package dev.catchment.runtime.stage;

import dev.catchment.runtime.ProblemCache;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.wire.SchemaRegistry;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.solver.Stage;

/**
 * What all the tasks of one instance of a stage share.
 *
 * @param stage the stage
 * @param settings its settings
 * @param wire reads records
 * @param registry frames results for a schema registry
 * @param problems finds problems
 * @param pool runs jobs
 * @param transactions paces their output
 * @param meters counts them
 */
public record StageContext(
        Stage stage,
        Settings settings,
        Wire wire,
        SchemaRegistry registry,
        ProblemCache problems,
        JobPool pool,
        Transactions transactions,
        Meters meters) {}

package dev.catchment.runtime.stage;

import dev.catchment.runtime.Problems;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.solver.Stage;

/**
 * What all the tasks of one instance of a stage share.
 *
 * @param stage the stage
 * @param settings its settings
 * @param wire reads records
 * @param problems finds problems
 * @param pool runs jobs
 * @param meters counts them
 */
public record Workshop(Stage stage, Settings settings, Wire wire, Problems problems, JobPool pool, Meters meters) {}

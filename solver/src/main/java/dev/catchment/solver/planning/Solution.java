package dev.catchment.solver.planning;

import dev.catchment.solver.StopReason;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.points.PointSource;
import java.util.List;
import java.util.function.Supplier;

/** A transport problem's answer for its targets as they stand. Its figures are the best of its state. */
public sealed interface Solution {
    SolverState state();

    StopReason reason();

    /** The answer over a continuous density, with a way to get boxes that cover the domain, if it is a first level's. */
    record OverBoxes(SolverState state, StopReason reason, Supplier<List<Batch>> cover) implements Solution {}

    /** The answer over points, with its last level's plan, which may be for clusters. */
    record OverPoints(SolverState state, StopReason reason, PointSource source, Plan plan) implements Solution {}
}

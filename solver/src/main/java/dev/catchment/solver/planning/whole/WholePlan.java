package dev.catchment.solver.planning.whole;

import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Totals;
import java.util.List;

/**
 * A plan that splits no point.
 *
 * @param plan for the points themselves
 * @param cells what it gives each site
 * @param figures what the result says of it
 * @param warnings that it breaks the limits, if it does
 */
public record WholePlan(Plan plan, Totals cells, Result.Whole figures, List<Warning> warnings) {}

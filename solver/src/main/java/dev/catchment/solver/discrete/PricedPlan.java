package dev.catchment.solver.discrete;

import dev.catchment.solver.level.Plan;

/**
 * A plan for all the units at one depth, which keeps the limits.
 *
 * @param prices per site; if time ran out, the last that were the best for some pairs
 * @param solved whether it is the best plan, or for clusters nearly so; false if time ran out
 */
public record PricedPlan(Plan plan, double[] prices, boolean solved) {}

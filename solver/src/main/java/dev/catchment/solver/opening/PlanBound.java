package dev.catchment.solver.opening;

import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.survey.BoxIntegral;
import java.util.List;

/** Bounds the least cost from above by a plan for boxes, which gives each site its share of every point of a box. */
record PlanBound(Model model, BoxHierarchy boxes, BoxSource source, Plan plan) {
    /** The error allowed in an integral, as a share of the cost. The plan itself is no better. */
    private static final double ACCURACY = 1e-3;

    private static final int TASKS = 16;

    /** The cost of a run of the units, and per site the mass that it gets from them. */
    private record Part(Sums cost, Sums masses) {}

    double compute(LevelParameters parameters, Workers workers) {
        List<Part> parts = workers.map(
                TASKS,
                task -> integrate(task * plan.size() / TASKS, (task + 1) * plan.size() / TASKS, parameters, workers));
        Sums cost = new Sums(1);
        Sums sums = new Sums(model.capacities().size());
        for (Part part : parts) {
            cost.add(0, part.cost.get(0));
            sums.addAll(part.masses.toArray());
        }
        // The simplex rounded the masses to integers. What that misplaces is charged the greatest cost.
        double[] masses = sums.toArray();
        double misplaced = model.capacities().infeasibility(masses) + Math.abs(1 - Sums.of(masses));
        return cost.get(0) + 64 * Math.ulp(cost.get(0)) + misplaced * model.costCeiling();
    }

    private Part integrate(int from, int to, LevelParameters parameters, Workers workers) {
        BoxIntegral integral = new BoxIntegral(model, parameters, workers);
        BoxSource.Costing costing = source.at(plan.depth());
        int[] units = boxes.units(plan.depth());
        Extent box = new Extent(model.dimension());
        Part part = new Part(new Sums(1), new Sums(model.capacities().size()));
        Plan.Visitor add = (unit, site, amount) -> {
            int node = units[unit];
            double share = (double) amount / (double) boxes.supply(node);
            integral.run(boxes.box(node, box), costing.nearestImage(unit, site), ACCURACY * parameters.costScale());
            part.cost.add(0, share * (integral.cost() + integral.error()));
            part.masses.add(site, share * boxes.mass(node));
        };
        for (int unit = from; unit < to; unit++) {
            workers.checkpoint(unit);
            plan.forEachShare(unit, boxes.supply(units[unit]), add);
        }
        return part;
    }
}

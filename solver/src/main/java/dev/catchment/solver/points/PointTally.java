package dev.catchment.solver.points;

import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.survey.Tally;

/** Adds up what a plan gives each site, point by point. A share whose pair is not allowed counts as unserved. */
public final class PointTally implements Plan.Visitor {
    private final Model model;
    private final PointTree tree;
    private final CostSource.View view;
    private final Tally tally;
    private final double[] position;
    private final boolean unwraps;

    public PointTally(PointSource source, TransportProblem problem) {
        model = source.model;
        tree = source.tree;
        view = problem.at(tree.finestDepth());
        tally = new Tally(problem.sites(), model.dimension());
        position = new double[model.dimension()];
        unwraps = model.periods().joinsEdges();
    }

    /** The totals of a plan for points. */
    public Totals of(Plan plan) {
        for (int point = plan.first(); point < plan.end(); point++) {
            plan.forEachShare(point, tree.supply(plan.depth(), point), this);
        }
        return tally.toTotals();
    }

    @Override
    public void share(int point, int site, long amount) {
        double cost = view.cost(point, site);
        if (cost == Double.POSITIVE_INFINITY) {
            share(point, model.sites().unserved(), amount);
            return;
        }
        double mass = tree.share(point, amount);
        tally.add(site, mass, mass * cost);
        tally.reach(site, cost);
        tree.centroid(tree.finestDepth(), point, position);
        for (int axis = 0; axis < position.length; axis++) {
            double shift = unwraps
                    ? model.periods()
                            .unwrapping(
                                    axis,
                                    model.toUser(axis, position[axis]),
                                    model.sites().positions().get(site))
                    : 0;
            tally.addMoment(
                    site, axis, mass * (position[axis] + shift / model.frame().unit()));
        }
    }
}

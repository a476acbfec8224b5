package dev.catchment.solver.points;

import dev.catchment.solver.Problem;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Demand;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.search.Capacities;

/** Weighted points as a source of costs. Its units are the nodes of their tree, each taken at its centre of mass. */
public final class PointSource implements CostSource {
    /** A share that is smaller than this part of its sites comes of rounding their masses. */
    public static final double CRUMB = 1e-10;

    /** A share of all the demand that is too small to tell from nothing. A limit that is missed by no more is kept. */
    public static final double DUST = Math.ulp(1.0);

    /** A trip that passes the cutoff by no more than this share does so by rounding. */
    private static final double ROUNDING = 1e-12;

    /** Aims that come before the cost are multiples of its ceiling, which is therefore at least this share of the greatest. */
    private static final double LEAST_CEILING = 1e-9;

    final Model model;
    final PointTree tree;
    final double cutoff;
    final double moveCost;
    final double tieBreak;
    private final Demand.Discrete demand;

    /** The points at their true costs. */
    public PointSource(Model model, Demand.Discrete demand, Workers workers) {
        this(model, demand, demand.tree(workers), 0);
    }

    private PointSource(Model model, Demand.Discrete demand, PointTree tree, double tieBreak) {
        this.tieBreak = tieBreak;
        this.model = model;
        this.demand = demand;
        this.tree = tree;
        cutoff = model.problem().cutoff().orElse(Double.POSITIVE_INFINITY) * (1 + ROUNDING);
        moveCost = model.problem().moveCost().orElse(0);
    }

    /**
     * The same points with a level's tie break in their costs, if those can tie over an area. Of the many best plans that
     * picks one with tidy cells, and it leaves far fewer pairs in doubt.
     */
    public PointSource withTieBreak(LevelParameters parameters) {
        return new PointSource(model, demand, tree, model.tieBreak(parameters.costScale()));
    }

    public Model model() {
        return model;
    }

    public PointTree tree() {
        return tree;
    }

    public Demand.Discrete demand() {
        return demand;
    }

    /** The most that a trip may cost, with room for rounding; or infinity. */
    public double cutoff() {
        return cutoff;
    }

    /** The problem of sending these points to the model's sites. */
    public TransportProblem problem() {
        Capacities capacities = model.capacities();
        TransportProblem plain =
                TransportProblem.of(this, capacities.size(), capacities::least, capacities::most, model.costCeiling());
        Problem problem = model.problem();
        double trips = Math.min(model.costCeiling(), Math.max(cutoff, LEAST_CEILING * model.costCeiling()));
        return new TransportProblem(
                this,
                plain.least(),
                plain.most(),
                model.sites().unserved(),
                model.shares().unservedCost(),
                problem.cutoff().isPresent(),
                problem.cutoff().isPresent() && problem.reach().isEmpty(),
                Math.max(
                        trips + moveCost + tieBreak * model.costs().tieBreakCeiling(),
                        model.shares().unservedCost()));
    }

    /** What a trip costs with its move, for the point at a place in the input; infinity if it is not allowed. */
    public double charge(double trip, int place, int site) {
        if (trip > cutoff) {
            return Double.POSITIVE_INFINITY;
        }
        return moveCost > 0 && isMove(place, site) ? trip + moveCost : trip;
    }

    private boolean isMove(int place, int site) {
        return demand.currentTarget(place) != Demand.Discrete.NEW && currentSite(place) != site;
    }

    /** The site of a point's present target, if it has one that can take anything. */
    int currentSite(int place) {
        int target = demand.currentTarget(place);
        return target < 0 ? Sites.NONE : model.sites().siteOfTarget()[target];
    }

    /** The same plan for points, less the splits that come only of rounding. */
    public Plan withoutCrumbs(Plan plan) {
        Plan.Builder clean = new Plan.Builder(plan.depth(), plan.first());
        Capacities capacities = model.capacities();
        for (int point = plan.first(); point < plan.end(); point++) {
            int owner = plan.owner(point);
            if (plan.isSplit(point)) {
                long[] rest = {supply(plan.depth(), point)};
                plan.forEachShare(point, rest[0], (same, site, amount) -> {
                    double lighter = Math.min(capacities.typical(site), capacities.typical(owner));
                    if (site != owner && tree.share(same, amount) > CRUMB * lighter) {
                        clean.share(site, amount);
                        rest[0] -= amount;
                    }
                });
                clean.share(owner, rest[0]);
                clean.endUnit();
            } else {
                clean.whole(owner);
            }
        }
        return clean.build();
    }

    @Override
    public int finestDepth() {
        return tree.finestDepth();
    }

    @Override
    public int size(int depth) {
        return tree.size(depth);
    }

    @Override
    public long supply(int depth, int unit) {
        return tree.supply(depth, unit);
    }

    @Override
    public int firstChild(int depth, int unit) {
        return tree.firstDescendant(depth, unit, depth + 1);
    }

    @Override
    public View at(int depth) {
        return new PointCosts(this, depth);
    }
}

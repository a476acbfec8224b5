package dev.catchment.solver.points;

import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.discrete.Inheritance;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Sites;

/**
 * Measures a run of a plan on the points themselves, however coarse its clusters are. That gives its true cost, and its
 * regret against the prices. Two cells are neighbours if one is the second choice of a point of the other, near their border.
 */
public final class PointSurvey implements CostSource.Visitor {
    private static final int POINTS_PER_CHECK = 1 << 13;

    private final PointSource source;
    private final PointTree tree;
    private final TransportProblem problem;
    private final CostSource.View view;
    private final Plan plan;
    private final double[] prices;
    private final Pairs borders = new Pairs(0);
    private final BatchBuilder boundary = new BatchBuilder();
    private final Plan.Visitor addRegret = this::addRegret;
    /** The depth of the nodes that are shown as boundary boxes, and the last of them. */
    private final int boxDepth;

    private int boxed;
    private double least;
    private double regret;

    private PointSurvey(PointSource source, TransportProblem problem, Batch batch) {
        this.source = source;
        this.problem = problem;
        tree = source.tree;
        view = problem.at(tree.finestDepth());
        plan = Inheritance.descend(problem, batch.plan(), tree.finestDepth());
        prices = batch.prices();
        boxDepth = Math.min(tree.leafDepth(), batch.plan().depth());
    }

    /** The survey of a batch, which lists every site. Overdue, it leaves the regret unknown. */
    public static Survey of(PointSource source, Batch batch, Workers workers) {
        TransportProblem problem = source.problem();
        PointSurvey survey = new PointSurvey(source, problem, batch);
        survey.findRegret(workers);
        return Survey.of(
                survey.boundary.inPlaceOf(batch).carrying(batch.plan()),
                batch.boxes(),
                new PointTally(source, problem).of(survey.plan),
                survey.regret,
                survey.borders.toBorders());
    }

    /** Each run begins with a list of all the sites, and must be long enough to be worth that. */
    private void findRegret(Workers workers) {
        int run = Math.max(POINTS_PER_CHECK, prices.length);
        for (int from = plan.first(); from < plan.end() && regret < Double.POSITIVE_INFINITY; from += run) {
            if (workers.isOverdue()) {
                regret = Double.POSITIVE_INFINITY;
            } else {
                view.listCheapest(from, Math.min(plan.end(), from + run), prices, 0, this);
            }
        }
    }

    @Override
    public void list(int point, int count, int[] sites, double[] costs) {
        int owner = plan.owner(point);
        if (count == 1 && sites[0] == owner && !plan.isSplit(point)) {
            return;
        }
        least = Double.POSITIVE_INFINITY;
        int second = Sites.NONE;
        double secondLeast = least;
        for (int i = 0; i < count; i++) {
            double net = costs[i] - prices[sites[i]];
            least = Math.min(least, net);
            if (sites[i] != owner && sites[i] != problem.unserved() && net < secondLeast) {
                second = sites[i];
                secondLeast = net;
            }
        }
        plan.forEachShare(point, tree.supply(plan.depth(), point), addRegret);
        if (second != Sites.NONE) {
            borders.add(owner, second, 0, 0);
            addBox(point, owner, second);
        }
    }

    private void addRegret(int point, int site, long amount) {
        int actual = view.cost(point, site) < Double.POSITIVE_INFINITY ? site : problem.unserved();
        regret += tree.share(point, amount) * Math.max(0, view.cost(point, actual) - prices[actual] - least);
    }

    private void addBox(int point, int owner, int second) {
        if (point >= boxed) {
            int node = tree.nodeOf(boxDepth, point);
            Extent box = tree.box(boxDepth, node, new Extent(source.model.dimension()));
            double mass = (double) tree.supply(boxDepth, node) / (double) problem.supply();
            boundary.add(box, mass, boxDepth, 0, new int[] {owner, second}, 0, 2);
            boxed = tree.firstPoint(boxDepth, node + 1);
        }
    }
}

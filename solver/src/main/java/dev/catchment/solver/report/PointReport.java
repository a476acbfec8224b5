package dev.catchment.solver.report;

import dev.catchment.solver.Assignments;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Demand;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.points.PointSource;
import dev.catchment.solver.query.CellIndex;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Adds to a result over points who goes where, and what follows from that. */
public final class PointReport {
    /** In place of a point's place in the tree: it has no mass, and is not there. */
    private static final int WEIGHTLESS = -1;

    private final PointSource source;
    private final Model model;
    private final Problem problem;
    private final Demand.Discrete demand;
    private final Points points;
    private final Result result;
    private final CellIndex index;
    /** Per site, its cell, or {@link Assignments#UNSERVED}. */
    private final int[] cellOfSite;

    /** A report for a result whose cells show the plan. */
    public PointReport(PointSource source, Result result) {
        this.source = source;
        this.result = result;
        model = source.model();
        problem = model.problem();
        demand = source.demand();
        points = demand.points();
        index = CellIndex.ofPoints(result);
        cellOfSite = Arrays.stream(model.sites().firstTargets())
                .map(this::cellOrUnserved)
                .toArray();
    }

    private int cellOrUnserved(int cell) {
        return cell < result.cells().size() ? cell : Assignments.UNSERVED;
    }

    /** The result with a plan for the points themselves. */
    public Result complete(Plan plan, LevelParameters parameters, Workers workers) {
        double reachable = parameters.reachable();
        Assignments rows = assignments(plan, workers);
        List<Warning> warnings = new ArrayList<>(result.warnings());
        if (reachable < 1) {
            warnings.add(
                    new Warning(
                            "unreachable",
                            "An amount of " + Amounts.brief((1 - reachable) * demand.total()) + ", or "
                                    + String.format(Locale.ROOT, "%.3g%%", 100 * (1 - reachable))
                                    + " of the demand, is beyond the cutoff of every target and is unserved. Raise the cutoff, or add targets."));
        }
        goneTargets().ifPresent(warnings::add);
        Result.Rebalancing rebalancing = problem.current().isEmpty() ? null : rebalancing(rows);
        Optional<PinnedPoints> pinned = Pinning.of(source, result, rows, index, workers);
        if (pinned.isEmpty()) {
            warnings.add(
                    new Warning(
                            "not-pinned",
                            "Time ran out before the points were compared with the shifts, so locate may put some in other cells than the assignments do. Take them from the assignments."));
        }
        return result.toBuilder()
                .assignments(rows)
                .rebalancing(rebalancing)
                .pinned(pinned.orElse(PinnedPoints.NONE))
                .warnings(List.copyOf(warnings))
                .solveSeconds(parameters.elapsedSeconds())
                .build();
    }

    private Assignments assignments(Plan plan, Workers workers) {
        PointTree tree = source.tree();
        CostSource.View view = source.problem().at(plan.depth());
        // Costs are taken in the tree's order and rows written in the input's, so that each pass reads memory in turn.
        double[] costs = new double[plan.size()];
        int[] pointAt = new int[points.size()];
        Arrays.fill(pointAt, WEIGHTLESS);
        for (int point = 0; point < plan.size(); point++) {
            costs[point] = view.cost(point, plan.owner(point));
            pointAt[tree.place(point)] = point;
        }
        workers.checkpoint();
        Rows rows = new Rows(points.size() + plan.sites().length - plan.splitCount());
        Plan.Visitor addShare = (point, site, amount) -> rows.add(
                tree.place(point),
                cellOfSite[site],
                (double) amount / (double) tree.supply(plan.depth(), point),
                view.cost(point, site));
        for (int place = 0; place < pointAt.length; place++) {
            int point = pointAt[place];
            if (point == WEIGHTLESS) {
                workers.checkpoint(place);
                int cell = cheapest(place);
                rows.add(place, cell, 1, cost(place, cell));
            } else if (plan.isSplit(point)) {
                plan.forEachShare(point, 0, addShare);
            } else {
                rows.add(place, cellOfSite[plan.owner(point)], 1, costs[point]);
            }
        }
        return rows.all;
    }

    /** Assignments that are being written. A share whose pair is not allowed is unserved. */
    private final class Rows {
        private final Assignments all;
        private int size;

        Rows(int capacity) {
            all = new Assignments(new int[capacity], new int[capacity], new double[capacity], new double[capacity]);
        }

        void add(int place, int cell, double share, double cost) {
            boolean allowed = cost < Double.POSITIVE_INFINITY;
            all.points()[size] = place;
            all.cells()[size] = allowed ? cell : Assignments.UNSERVED;
            all.shares()[size] = share;
            all.costs()[size++] = allowed ? cost : model.shares().unservedCost();
        }
    }

    /** Where a point of no mass goes: where the shifts say, unless a move there costs more than it saves. */
    private int cheapest(int place) {
        int best = cellOrUnserved(index.locate(points.position(place).toArray()));
        int current = demand.currentTarget(place);
        best = current >= 0 && net(place, current) < net(place, best) ? current : best;
        return net(place, Assignments.UNSERVED) < net(place, best) ? Assignments.UNSERVED : best;
    }

    private double net(int place, int cell) {
        if (cell == Assignments.UNSERVED) {
            Result.Unserved unserved = result.unserved();
            Double threshold = unserved == null ? null : unserved.threshold();
            return threshold == null ? Double.POSITIVE_INFINITY : threshold;
        }
        Double shift = result.cells().get(cell).shift();
        return shift == null ? Double.POSITIVE_INFINITY : cost(place, cell) - shift;
    }

    private double cost(int place, int cell) {
        return cell == Assignments.UNSERVED
                ? problem.reach().orElse(0)
                : source.charge(trip(place, cell), place, model.sites().siteOfTarget()[cell]);
    }

    private double trip(int place, int cell) {
        double[] target = result.cells().get(cell).position().toArray();
        return model.costs()
                .between(model.periods().nearest(points.position(place).toArray(), target), target);
    }

    private Result.Rebalancing rebalancing(Assignments rows) {
        DoubleBuffer masses = points.masses();
        double weight = problem.density().terms().get(0).weight();
        Sums loads = new Sums(result.cells().size());
        Sums cost = new Sums(1);
        for (int place = 0; place < points.size(); place++) {
            int current = demand.currentTarget(place);
            double amount = weight * masses.get(place);
            cost.add(0, amount * (current < 0 ? problem.reach().orElse(0) : trip(place, current)));
            if (current >= 0) {
                loads.add(current, amount);
            }
        }
        BitSet changed = new BitSet();
        Sums moved = new Sums(1);
        for (int row = 0; row < rows.size(); row++) {
            int place = rows.points()[row];
            int current = demand.currentTarget(place);
            if (current != Demand.Discrete.NEW && current != rows.cells()[row]) {
                changed.set(place);
                moved.add(0, weight * masses.get(place) * rows.shares()[row]);
            }
        }
        return new Result.Rebalancing(
                cost.get(0) / demand.total(),
                Arrays.stream(loads.toArray()).boxed().toList(),
                changed.cardinality(),
                moved.get(0),
                problem.moveCost().orElse(0));
    }

    private Optional<Warning> goneTargets() {
        int[] places = IntStream.range(0, problem.current().size())
                .filter(place -> demand.currentTarget(place) == Demand.Discrete.GONE)
                .toArray();
        return Arrays.stream(places)
                .mapToObj(
                        place -> new Warning(
                                "current-unknown",
                                "The present target of " + places.length
                                        + " of the points is not among the targets, such as \""
                                        + problem.current().get(place) + "\" of point " + (place + 1)
                                        + ". They must move, and count as unserved in the present plan. If no target has closed, check the ids."))
                .findFirst();
    }
}

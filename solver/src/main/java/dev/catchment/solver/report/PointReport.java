package dev.catchment.solver.report;

import dev.catchment.solver.Assignments;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.geometry.Sums;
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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Adds to a result over points who goes where, and what follows from that. */
public final class PointReport {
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
        index = CellIndex.of(result);
        cellOfSite = Arrays.stream(model.sites().firstTargets())
                .map(this::cellOrUnserved)
                .toArray();
    }

    private int cellOrUnserved(int cell) {
        return cell < result.cells().size() ? cell : Assignments.UNSERVED;
    }

    /** The result with a plan for the points themselves. */
    public Result complete(Plan plan, double reachable, Workers workers) {
        Assignments rows = assignments(plan);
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
        return result.toBuilder()
                .assignments(rows)
                .rebalancing(problem.current().isEmpty() ? null : rebalancing(rows))
                .pinned(Pinning.of(points, source.tree(), rows, point -> cellOrUnserved(index.locate(point)), workers))
                .warnings(List.copyOf(warnings))
                .build();
    }

    private Assignments assignments(Plan plan) {
        PointTree tree = source.tree();
        // Each point's first row. One with no mass is not in the tree, and has one row.
        int[] starts = new int[points.size() + 1];
        Arrays.fill(starts, 1, starts.length, 1);
        for (int point = 0; point < plan.size(); point++) {
            starts[tree.place(point) + 1] = plan.shareCount(point);
        }
        for (int place = 0; place < points.size(); place++) {
            starts[place + 1] += starts[place];
        }
        int size = starts[points.size()];
        Assignments rows = new Assignments(new int[size], new int[size], new double[size], new double[size]);
        DoubleBuffer masses = points.masses();
        for (int place = 0; place < points.size(); place++) {
            Arrays.fill(rows.points(), starts[place], starts[place + 1], place);
            if (masses.get(place) == 0) {
                int cell = cheapest(place);
                set(rows, starts[place], cell, 1, cost(place, cell));
            }
        }
        CostSource.View view = source.problem().at(plan.depth());
        Plan.Visitor add = (point, site, amount) -> {
            double cost = view.cost(point, site);
            boolean allowed = cost < Double.POSITIVE_INFINITY;
            set(
                    rows,
                    starts[tree.place(point)]++,
                    allowed ? cellOfSite[site] : Assignments.UNSERVED,
                    (double) amount / (double) tree.supply(plan.depth(), point),
                    allowed ? cost : model.shares().unservedCost());
        };
        for (int point = 0; point < plan.size(); point++) {
            plan.forEachShare(point, tree.supply(plan.depth(), point), add);
        }
        return rows;
    }

    private static void set(Assignments rows, int row, int cell, double share, double cost) {
        rows.cells()[row] = cell;
        rows.shares()[row] = share;
        rows.costs()[row] = cost;
    }

    /** Where a point of no mass goes: where the shifts say, unless a move there costs more than it saves. */
    private int cheapest(int place) {
        int located = cellOrUnserved(index.locate(points.position(place).toArray()));
        int current = demand.currentTarget(place);
        return current >= 0 && net(place, current) < net(place, located) ? current : located;
    }

    private double net(int place, int cell) {
        if (cell == Assignments.UNSERVED) {
            return Objects.requireNonNull(
                    Objects.requireNonNull(result.unserved()).threshold());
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
                moved.get(0));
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

package dev.catchment.solver.planning.whole;

import dev.catchment.solver.Capacity;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import dev.catchment.solver.discrete.CostSource;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.points.PointSource;
import dev.catchment.solver.points.PointTally;
import dev.catchment.solver.search.Capacities;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a split plan over points whole. */
public final class WholePlanner {
    /** A smaller share of the cost is not worth seeking, nor is one smaller than the problem's tolerance if that is less. */
    private static final double GAIN = 1e-6;

    private final PointSource source;
    private final Model model;
    private final TransportProblem transport;
    private final Plan split;
    private final Outcome outcome;
    private final Workers workers;
    private final CostSource.View view;
    private final double total;

    /** A planner for a split plan of the points themselves, and what its level was found to be worth. */
    public WholePlanner(PointSource source, Plan split, Outcome outcome, Workers workers) {
        this.source = source;
        this.split = split;
        this.outcome = outcome;
        this.workers = workers;
        model = source.model();
        transport = source.problem();
        view = transport.at(split.depth());
        total = (double) transport.supply();
    }

    /**
     * The best whole plan that can be found.
     *
     * @param earlier a whole plan to keep unless another is better, or null
     * @param keeps whether to keep it anyway
     */
    public WholePlan plan(@Nullable Plan earlier, boolean keeps) {
        int[] owners = owners(earlier == null ? split : earlier);
        Options options = keeps || workers.isLate()
                ? new Options(new int[0], new int[1], new int[0], new double[0], false)
                : Options.of(transport, outcome.shifts(), List.of(split, Plan.whole(split.depth(), owners)), workers);
        if (model.problem().hasLimits()) {
            return withinLimits(owners, options);
        }
        WholePlan kept = measure(owners, null, true, List.of());
        WholePlan rounded = keeps ? kept : measure(rounded(options), null, true, List.of());
        boolean better = rounded.figures().transportCost() < kept.figures().transportCost() * (1 - GAIN)
                && rounded.figures().massError() <= kept.figures().massError();
        return earlier == null || better ? rounded : kept;
    }

    /** Per point, the site that has most of it, unless that pair is not allowed. */
    private int[] owners(Plan plan) {
        int[] owners = new int[plan.size()];
        Arrays.setAll(
                owners,
                point -> view.cost(point, plan.owner(point)) < Double.POSITIVE_INFINITY
                        ? plan.owner(point)
                        : transport.unserved());
        return owners;
    }

    private int[] rounded(Options options) {
        int[] owners = owners(split);
        Capacities capacities = model.capacities();
        Rounding rounding = new Rounding(
                IntStream.range(0, owners.length)
                        .mapToDouble(source.tree()::share)
                        .toArray(),
                owners,
                IntStream.range(0, capacities.size())
                        .mapToDouble(capacities::least)
                        .toArray(),
                IntStream.range(0, capacities.size())
                        .mapToDouble(capacities::most)
                        .toArray());
        double[] prices = outcome.shifts();
        Stream<Rounding.Offer> offers = IntStream.range(0, options.points().length)
                .boxed()
                .flatMap(index -> {
                    int point = options.points()[index];
                    int from = owners[point];
                    double own = view.cost(point, from) - prices[from];
                    // A point's pairs ascend by loss after those of the split plan, and only its first choices keep
                    // cells compact.
                    return IntStream.range(options.starts()[index], options.starts()[index + 1])
                            .filter(pair ->
                                    options.sites()[pair] != from && options.sites()[pair] != transport.unserved())
                            .limit(2)
                            .mapToObj(pair -> new Rounding.Offer(
                                    point,
                                    from,
                                    options.sites()[pair],
                                    options.costs()[pair] - prices[options.sites()[pair]] - own));
                });
        rounding.improve(offers, model.problem().massTolerance(), workers);
        return owners;
    }

    private WholePlan withinLimits(int[] owners, Options options) {
        WholeLimits limits = WholeLimits.of(source);
        double penalty = penalty(limits);
        int[] start = new int[options.points().length];
        Arrays.setAll(start, index -> options.pair(index, owners[options.points()[index]]));
        WholeProblem problem = problem(owners, options, limits, penalty);
        // What the points that have no choice cost, in the search's units.
        double settled =
                total * penalised(new PointTally(source, transport).of(Plan.whole(split.depth(), owners)), penalty)
                        - problem.cost(start);
        double splitCost = outcome.bounds().lower() + penalty * unserved(outcome.cells());
        double tolerance = Math.min(GAIN, model.problem().tolerance()) * outcome.transportCost() * total;
        WholeSearch search = new WholeSearch(problem, start, total * splitCost - settled, tolerance, workers);
        for (int index = 0; index < start.length; index++) {
            owners[options.points()[index]] = options.sites()[search.choice()[index]];
        }
        double unserved = unserved(new PointTally(source, transport).of(Plan.whole(split.depth(), owners)));
        // Serving less than the split plan saves no more than the price of unserved mass.
        double bound =
                outcome.bounds().lower() - (penalty > 0 ? threshold() * (unserved - unserved(outcome.cells())) : 0);
        if (options.complete()) {
            bound = Math.max(bound, (search.lowerBound() + settled) / total - penalty * unserved);
        }
        List<Warning> warnings = search.isFeasible()
                ? List.of()
                : List.of(broken(limits.obstacle(source), options.complete() && search.isFinished()));
        return measure(owners, Math.max(0, bound), search.isFeasible(), warnings);
    }

    /**
     * With no reach, as much is to be served as can be. Unserved mass is then charged so much that a grain of it, or the
     * mass tolerance if that is more, outweighs any cost.
     */
    private double penalty(WholeLimits limits) {
        if (transport.unserved() == TransportProblem.NONE
                || model.problem().reach().isPresent()) {
            return 0;
        }
        double least =
                Math.max((double) limits.grain() / total / 2, model.problem().massTolerance());
        return Math.max(threshold(), transport.ceiling() / least);
    }

    /** What the split plan would pay to leave a unit of mass unserved. */
    private double threshold() {
        double[] prices = outcome.shifts();
        double base = model.capacities().isExact() ? Arrays.stream(prices).max().orElseThrow() : 0;
        return Math.max(0, base - prices[transport.unserved()]);
    }

    private double unserved(Totals cells) {
        return transport.unserved() == TransportProblem.NONE ? 0 : cells.masses()[transport.unserved()];
    }

    private double penalised(Totals cells, double penalty) {
        return Sums.of(cells.costs()) + penalty * unserved(cells);
    }

    private WholeProblem problem(int[] owners, Options options, WholeLimits limits, double penalty) {
        long[] supplies = Arrays.stream(options.points())
                .mapToLong(point -> source.supply(split.depth(), point))
                .toArray();
        long[] settled = Plan.whole(split.depth(), owners)
                .loads(transport.sites(), point -> source.supply(split.depth(), point));
        for (int index = 0; index < supplies.length; index++) {
            settled[owners[options.points()[index]]] -= supplies[index];
        }
        IntToDoubleFunction extra = site -> site == transport.unserved() ? penalty : 0;
        return new WholeProblem(
                supplies,
                options.starts(),
                options.sites(),
                IntStream.range(0, options.sites().length)
                        .mapToDouble(pair -> options.costs()[pair] + extra.applyAsDouble(options.sites()[pair]))
                        .toArray(),
                IntStream.range(0, settled.length)
                        .mapToLong(site -> limits.least()[site] - settled[site])
                        .toArray(),
                IntStream.range(0, settled.length)
                        .mapToLong(site -> limits.most()[site] - settled[site])
                        .toArray(),
                IntStream.range(0, settled.length)
                        .mapToDouble(site -> outcome.shifts()[site] + extra.applyAsDouble(site))
                        .toArray());
    }

    private Warning broken(Optional<String> obstacle, boolean searched) {
        String why = obstacle.map(reason -> "None can exist: " + reason + ".")
                .orElse(
                        searched
                                ? "None can exist: every way to share the points out has been ruled out."
                                : workers.isLate()
                                        ? "One may exist, but time ran out: raise timeLimit."
                                        : "One may exist, but the search found none.");
        return new Warning(
                "limits-broken",
                "The whole plan breaks the limits, since none was found that keeps them. " + why
                        + " Widen the limits, set reach so that some may go unserved, or let points be split.");
    }

    private WholePlan measure(int[] owners, @Nullable Double lowerBound, boolean feasible, List<Warning> warnings) {
        Plan plan = Plan.whole(split.depth(), owners);
        Totals cells = new PointTally(source, transport).of(plan);
        double cost = Sums.of(cells.costs());
        int moved = (int) IntStream.range(0, owners.length)
                .filter(point -> split.isSplit(point) || split.owner(point) != owners[point])
                .count();
        Double bound = lowerBound != null && feasible ? Double.valueOf(Math.min(lowerBound, cost)) : lowerBound;
        return new WholePlan(plan, cells, new Result.Whole(cost, massError(cells), moved, bound, feasible), warnings);
    }

    /** The largest share by which a target misses its mass or breaks one of the limits that it was given. */
    private double massError(Totals cells) {
        List<Capacity> limits = model.limits();
        double worst = 0;
        for (int target = 0; target < model.problem().targets().size(); target++) {
            int site = model.sites().siteOfTarget()[target];
            if (site != Sites.NONE) {
                double share = model.shares().least()[target];
                double least = limits.isEmpty()
                        ? share
                        : limits.get(target).min() / model.demand().total();
                double most = limits.isEmpty()
                        ? share
                        : limits.get(target).max() / model.demand().total();
                double mass = cells.masses()[site];
                worst = Math.max(worst, mass < least ? 1 - mass / least : mass / most - 1);
            }
        }
        return worst;
    }
}

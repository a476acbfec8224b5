package dev.catchment.solver.model;

import dev.catchment.solver.Capacity;
import dev.catchment.solver.Method;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Siting;
import dev.catchment.solver.search.Capacities;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem, prepared for the stages. It is immutable, safe to share between threads, and worth caching. */
public final class Model {
    /**
     * What a method is allowed.
     *
     * @param boxes the most in a level by default, which fit in about 2 GB
     * @param order the power of the boxes' width at which its error falls
     */
    private record Budget(long boxes, int order) {
        static Budget of(Method method) {
            return switch (method) {
                case HYBRID -> new Budget(10_000_000, 3);
                case CLASSIC -> new Budget(20_000_000, 2);
            };
        }
    }

    /** The share of the tolerance that integration may use, and the share that the tie break may. */
    private static final double SIDE_BUDGET = 1.0 / 16;

    private final Problem problem;
    private final Frame frame;
    private final Demand demand;
    private final Periods periods;
    private final Shares shares;
    private final Layout layout;
    private final double costCeiling;
    private final List<Point> positions;
    private final double[] moved;
    private final double reachable;
    /** The model of the last round that was asked for, since every batch of that round asks again. */
    private volatile @Nullable Model latest;

    private Model(Problem problem, Demand demand, double[] moved, double reachable) {
        this.problem = problem;
        this.demand = demand;
        this.moved = moved;
        this.reachable = reachable;
        frame = new Frame(problem.domain());
        periods = new Periods(problem);
        int dimension = frame.dimension();
        positions = moved.length == 0
                ? problem.targets().stream().map(Target::position).toList()
                : IntStream.range(0, problem.targets().size())
                        .mapToObj(target ->
                                Point.of(Arrays.copyOfRange(moved, target * dimension, (target + 1) * dimension)))
                        .toList();
        shares = Shares.of(problem, demand.total(), reachable);
        layout = Layout.of(
                positions,
                shares,
                problem.domain(),
                problem.periodic(),
                problem.cost(),
                demand instanceof Demand.Continuous);
        costCeiling = layout.costs().ceiling();
    }

    /** The model of a problem as it was given. A count's targets have no places until its first level is laid. */
    public static Model of(Problem problem) {
        return new Model(problem, Demand.of(problem), new double[0], 1);
    }

    /** The same problem, with its targets where a level has them. */
    public Model at(LevelParameters parameters) {
        Model last = isAt(parameters) ? this : latest;
        if (last == null || !last.isAt(parameters)) {
            last = new Model(problem, demand, parameters.positions(), parameters.reachable());
            latest = last;
        }
        return last;
    }

    private boolean isAt(LevelParameters parameters) {
        return Arrays.equals(parameters.positions(), moved) && parameters.reachable() == reachable;
    }

    /** Per target, where it is now. */
    public List<Point> positions() {
        return positions;
    }

    /** Whether the current round is a rough one, after which the targets move again. */
    public boolean isMoving(Siting siting) {
        return problem.relocate() && siting.phase() == Siting.Phase.MOVING;
    }

    public Demand demand() {
        return demand;
    }

    public Periods periods() {
        return periods;
    }

    /** Per target, its limits in the density's own units; empty if the masses are exact. */
    public List<Capacity> limits() {
        return Shares.capacities(problem, reachable * demand.total());
    }

    public Problem problem() {
        return problem;
    }

    public Frame frame() {
        return frame;
    }

    public int dimension() {
        return frame.dimension();
    }

    public Sites sites() {
        return layout.sites();
    }

    /** The sites as they would be if targets at one position always shared one. */
    public Sites places() {
        return demand instanceof Demand.Continuous
                ? sites()
                : Sites.of(positions, shares, problem.domain(), problem.periodic(), problem.cost(), true);
    }

    public Capacities capacities() {
        return sites().capacities();
    }

    public Costs costs() {
        return layout.costs();
    }

    /** A new view of a continuous density, for one task. */
    public Measure measure() {
        return ((Demand.Continuous) demand).measure().copy();
    }

    /** A bound on the cost of moving any point of the domain to any site. */
    public double costCeiling() {
        return costCeiling;
    }

    public Cutting cutting() {
        return costs().cutting();
    }

    public Shares shares() {
        return shares;
    }

    /** A target's part of its site's mass: its least, and of the rest a part in proportion to its room. */
    public double partOf(int target, double siteMass) {
        int site = sites().siteOfTarget()[target];
        double least = capacities().least(site);
        double own = shares.least()[target];
        if (!capacities().hasKink(site) || siteMass < least) {
            return own / least * siteMass;
        }
        return own + (shares.most()[target] - own) / (capacities().most(site) - least) * (siteMass - least);
    }

    public Images images() {
        return layout.images();
    }

    /** Prices for the sites, from shifts for the targets. A missing or wild one becomes a middling one. */
    public double[] pricesOf(double[] shifts) {
        double[] prices = Arrays.stream(sites().firstTargets())
                .mapToDouble(target -> target < shifts.length ? shifts[target] : 0)
                .toArray();
        double[] known = Arrays.stream(prices).filter(Double::isFinite).sorted().toArray();
        // With limits the prices are absolute.
        double middle = known.length == 0 || !capacities().isExact() ? 0 : known[known.length / 2];
        Arrays.setAll(
                prices,
                site -> capacities()
                        .admissible(site, Math.abs(prices[site] - middle) <= costCeiling ? prices[site] - middle : 0));
        return prices;
    }

    public long maxBoxes() {
        return problem.maxBoxes().orElse(Budget.of(problem.method()).boxes);
    }

    /** The side of a box at a resolution, with room for rounding. */
    public double width(long resolution) {
        return frame.domain().longestSide() / resolution * (1 + 1e-9);
    }

    /** The relative error allowed in the integral of a cost: well below the error that refinement aims for. */
    public double integrationBudget() {
        double resolution = problem.resolution().orElse(1);
        double aim = Math.min(problem.tolerance(), Math.pow(resolution, -Budget.of(problem.method()).order));
        return Math.max(1e-13, SIDE_BUDGET * aim);
    }

    /** The weight of the tie break: too small to matter to the bounds, and too large to be lost in rounding. */
    public double tieBreak(double costScale) {
        double share = demand.tieBreakShare(SIDE_BUDGET * Math.min(1e-4, problem.tolerance()));
        return costs().canTie() ? share * costScale / costs().tieBreakCeiling() : 0;
    }

    /** The same place in the problem's own coordinates, for a coordinate of a batch's corners. */
    public double toUser(int axis, double coordinate) {
        return frame.toUser(axis, coordinate);
    }
}

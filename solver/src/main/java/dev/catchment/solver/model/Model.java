package dev.catchment.solver.model;

import dev.catchment.solver.Method;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Siting;
import dev.catchment.solver.search.Capacities;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem, prepared for the stages. It is immutable, safe to share between threads, and worth caching. */
public final class Model {
    /** Either method's level of this many boxes fits in about 2 GB. */
    private static final long DEFAULT_HYBRID_BOXES = 10_000_000;

    private static final long DEFAULT_CLASSIC_BOXES = 20_000_000;

    /** The share of the tolerance that integration may use, and the share that the tie break may. */
    private static final double SIDE_BUDGET = 1.0 / 16;

    private final Problem problem;
    private final Frame frame;
    private final Shares shares;
    private final Layout layout;

    private final Measure measure;
    private final double costCeiling;
    private final List<Point> positions;
    private final double[] moved;
    /** The model of the last round that was asked for, since every batch of that round asks again. */
    private volatile @Nullable Model latest;

    private Model(Problem problem, Measure measure, Shares shares, List<Point> positions, double[] moved) {
        this.problem = problem;
        this.measure = measure;
        this.shares = shares;
        this.positions = positions;
        this.moved = moved;
        frame = new Frame(problem.domain());
        layout = Layout.of(positions, shares, problem.domain(), problem.periodic(), problem.cost());
        costCeiling = layout.costs().ceiling();
    }

    public static Model of(Problem problem) {
        Measure measure = Measure.of(problem.density(), new Frame(problem.domain()));
        List<Point> positions = problem.count().isPresent()
                ? StartingPlaces.of(problem, measure, 0)
                : problem.targets().stream().map(Target::position).toList();
        return new Model(problem, measure, Shares.of(problem, measure.total()), positions, new double[0]);
    }

    /** The same problem, with its targets where a level has them. */
    public Model at(LevelParameters parameters) {
        return at(parameters.positions());
    }

    /** The same problem, with its targets at the given coordinates; or as it is, if there are none. */
    public Model at(double[] coordinates) {
        if (coordinates.length == 0 || Arrays.equals(coordinates, moved)) {
            return this;
        }
        Model last = latest;
        if (last == null || !Arrays.equals(coordinates, last.moved)) {
            List<Point> points = IntStream.range(0, positions.size())
                    .mapToObj(target ->
                            Point.of(Arrays.copyOfRange(coordinates, target * dimension(), (target + 1) * dimension())))
                    .toList();
            last = new Model(problem, measure, shares, points, coordinates);
            latest = last;
        }
        return last;
    }

    /** Per target, where it is now. */
    public List<Point> positions() {
        return positions;
    }

    /** Whether the current round is a rough one, after which the targets move again. */
    public boolean isMoving(Siting siting) {
        return problem.relocate() && siting.phase() == Siting.Phase.MOVING;
    }

    public boolean hasPoints() {
        return measure.points() != null;
    }

    /** The points of a density that is made of them. */
    public PointTree points() {
        return Objects.requireNonNull(measure.points());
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

    public Capacities capacities() {
        return sites().capacities();
    }

    public Costs costs() {
        return layout.costs();
    }

    /** A new view of the density, for one task. */
    public Measure measure() {
        return measure.copy();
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

    public boolean isClassic() {
        return problem.method() == Method.CLASSIC;
    }

    public long maxBoxes() {
        return problem.maxBoxes().orElse(isClassic() ? DEFAULT_CLASSIC_BOXES : DEFAULT_HYBRID_BOXES);
    }

    /** The side of a box at a resolution, with room for rounding. */
    public double width(long resolution) {
        return frame.domain().longestSide() / resolution * (1 + 1e-9);
    }

    /** The relative error allowed in the integral of a cost: well below the error that refinement aims for. */
    public double integrationBudget() {
        double resolution = problem.resolution().orElse(1);
        double aim = Math.min(problem.tolerance(), Math.pow(resolution, isClassic() ? -2 : -3));
        return Math.max(1e-13, SIDE_BUDGET * aim);
    }

    /** The weight of the tie break: too small to matter to the bounds, and too large to be lost in rounding. */
    public double tieBreak(double costScale) {
        double share = Math.max(1e-11, SIDE_BUDGET * Math.min(1e-4, problem.tolerance()));
        return costs().canTie() && !hasPoints() ? share * costScale / costs().tieBreakCeiling() : 0;
    }

    public boolean isOutOfTime(double elapsedSeconds) {
        return problem.timeLimit()
                .filter(limit -> elapsedSeconds >= limit.getSeconds() + limit.getNano() / 1e9)
                .isPresent();
    }

    /** The same place in the problem's own coordinates, for a coordinate of a batch's corners. */
    public double toUser(int axis, double coordinate) {
        return frame.toUser(axis, coordinate);
    }
}

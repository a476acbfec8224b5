package dev.catchment.solver.model;

import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Method;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Frame;
import java.util.List;

/** A problem, prepared for the stages. It is immutable, safe to share between threads, and worth caching. */
public final class Model {
    /** Either method's level of this many boxes fits in about 2 GB. */
    private static final long DEFAULT_HYBRID_BOXES = 10_000_000;

    private static final long DEFAULT_CLASSIC_BOXES = 20_000_000;

    /** The share of the tolerance that integration may use, and the share that the tie break may. */
    private static final double SIDE_BUDGET = 1.0 / 16;

    private final Problem problem;
    private final Frame frame;
    private final Sites sites;
    private final Costs costs;
    private final Measure measure;
    private final double costCeiling;

    private Model(Problem problem) {
        this.problem = problem;
        frame = new Frame(problem.domain());
        List<Point> positions = problem.targets().stream().map(Target::position).toList();
        sites = Sites.of(
                positions, problem.targets().stream().mapToDouble(Target::mass).toArray(), frame, problem.cost());
        costs = new Costs(frame, problem.cost(), sites.positions(), sites.massRatio());
        measure = Measure.of(problem.density(), frame);
        costCeiling = costs.ceiling();
    }

    public static Model of(Problem problem) {
        if (problem.hasLimits()
                || problem.relocate()
                || problem.periodic().contains(true)
                || problem.density().terms().get(0).shape() instanceof Points) {
            throw new InvalidProblemException(
                    "problem",
                    "uses limits, points, siting or a periodic domain, which this build cannot solve; leave them out");
        }
        return new Model(problem);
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
        return sites;
    }

    public Costs costs() {
        return costs;
    }

    /** A new view of the density, for one task. */
    public Measure measure() {
        return measure.copy();
    }

    /** A bound on the cost of moving any point of the domain to any site. */
    public double costCeiling() {
        return costCeiling;
    }

    /**
     * Whether boxes are cut along hyperbolas, and not by planes. */
    public boolean cutsArcs() {
        return costs.isCharted();
    }

    /** Whether cuts follow borders on a box of any size, so that a box to a cell is enough. */
    public boolean cutsAtAnySize() {
        return cutsArcs() || costs.hasFlatBisectors();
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
        double share = Math.max(1e-11, SIDE_BUDGET * Math.min(1e-6, problem.tolerance()));
        return costs.canTie() ? share * costScale / costs.tieBreakCeiling() : 0;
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

    /** The density at a point in the problem's own coordinates, scaled so that its total mass is 1. */
    public double densityAt(double[] point) {
        return measure.at(frame.toFrame(point)) / Math.pow(frame.unit(), dimension());
    }
}

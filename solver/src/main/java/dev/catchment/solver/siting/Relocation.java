package dev.catchment.solver.siting;

import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Siting;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Images;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.model.StartingPlaces;
import java.util.Arrays;
import java.util.List;

/**
 * Ends one round of siting, and starts the next. A round is the first level of the transport problem. Its targets then move
 * to their cells' {@link Centres}, as in Lloyd's method (IEEE Trans. Inf. Theory 28(2), 1982), and beyond them by a momentum
 * that starts again whenever the cost rises (O'Donoghue and Candès, Found. Comput. Math. 15, 2015).
 */
public final class Relocation {
    /** The cost has stopped falling when a round gains less than this share of it; or the second, while starts compete. */
    private static final double SETTLED = 1e-4;

    private static final double ROUGHLY_SETTLED = 1e-3;
    /** A count of up to this many targets is cheap enough to try this many starts. */
    private static final int FEW_TARGETS = 64;

    private static final int TRIALS = 4;
    private static final int MAX_ROUNDS = 400;
    /** Moving stops once this share of the time limit is spent, which leaves the rest for the last round. */
    private static final double MOVING_TIME = 0.7;

    private final Model model;
    private final Problem problem;
    private final SolverState state;
    private final Siting siting;

    public Relocation(Model model, SolverState state) {
        this.model = model;
        this.state = state;
        problem = model.problem();
        siting = state.siting();
    }

    /** The state from which the next round is laid. */
    public SolverState next(Outcome outcome, List<Survey> surveys, Workers workers) {
        double cost = outcome.transportCost();
        double[] positions = flatten(model.positions());
        int trials = problem.count().orElse(Integer.MAX_VALUE) <= FEW_TARGETS ? TRIALS : 0;
        boolean better = cost < siting.bestCost();
        double[] best = better ? positions : siting.best();
        double gain = (siting.lastCost() - cost) / Math.max(cost, Double.MIN_NORMAL);
        // A rise with momentum is an overshoot. Without any, it is the noise of the rough rounds.
        boolean settled =
                gain < (siting.trial() < trials ? ROUGHLY_SETTLED : SETTLED) && (gain >= 0 || siting.streak() <= 1);
        boolean spent = siting.rounds() + 1 >= MAX_ROUNDS
                || state.search().hurried()
                || model.isOutOfTime(state.elapsedSeconds() / MOVING_TIME);
        double[] aim = new double[0];
        double[] next;
        Siting.Phase phase = Siting.Phase.MOVING;
        int trial = siting.trial();
        int streak = gain < 0 || settled ? 0 : siting.streak();
        if (spent || (settled && trial >= trials)) {
            next = best;
            phase = settled && trial >= trials ? Siting.Phase.SETTLED : Siting.Phase.STOPPED;
        } else if (settled) {
            next = ++trial < trials ? flatten(StartingPlaces.of(problem, model.measure(), trial)) : best;
        } else {
            aim = aim(positions, outcome, surveys, workers);
            next = ahead(aim, streak++);
        }
        Siting moved = new Siting(
                siting.rounds() + 1,
                siting.rounds() == 0 ? cost : siting.startCost(),
                trial,
                streak,
                settled ? Double.POSITIVE_INFINITY : cost,
                aim,
                better ? cost : siting.bestCost(),
                best,
                phase);
        // Prices are worth keeping only for targets that are near where they were.
        boolean near = trial == siting.trial();
        return state.relocated(next, near ? carry(outcome.shifts(), next) : new double[0], moved);
    }

    private double[] aim(double[] positions, Outcome outcome, List<Survey> surveys, Workers workers) {
        List<double[]> centres = Centres.of(model, outcome.cells(), surveys, workers);
        double[] aim = positions.clone();
        int[] sharers = new int[centres.size()];
        int dimension = model.dimension();
        for (int target = 0; target < problem.targets().size(); target++) {
            int site = model.sites().siteOfTarget()[target];
            if (site != Sites.NONE && !problem.targets().get(target).fixed()) {
                double[] own = model.positions().get(target).toArray();
                double[] centre = Images.nearest(centres.get(site), own, problem.domain(), problem.periodic());
                // Targets that share a site would stay together for good, so all but the first stop short, each by
                // more.
                double stride = 1.0 / ++sharers[site];
                for (int axis = 0; axis < dimension; axis++) {
                    aim[target * dimension + axis] = own[axis] + stride * (centre[axis] - own[axis]);
                }
            }
        }
        return aim;
    }

    /** Momentum takes no target out of the domain, where it could serve nobody better, unless the domain wraps. */
    private double[] ahead(double[] aim, int streak) {
        double momentum = streak / (streak + 3.0);
        double[] ahead = aim.clone();
        for (int i = 0; i < ahead.length && streak > 0; i++) {
            int axis = i % model.dimension();
            ahead[i] += momentum * (aim[i] - siting.lastAim()[i]);
            if (!problem.periodic().get(axis)) {
                ahead[i] = Math.max(
                        Math.min(aim[i], problem.domain().min().get(axis)),
                        Math.min(Math.max(aim[i], problem.domain().max().get(axis)), ahead[i]));
            }
        }
        return ahead;
    }

    /** Sites are numbered by where they are, so prices pass to the new ones by way of the targets. */
    private double[] carry(double[] prices, double[] positions) {
        int[] siteOf = model.sites().siteOfTarget();
        double[] shifts = new double[siteOf.length + 1];
        Arrays.setAll(shifts, target -> {
            int site = target < siteOf.length ? siteOf[target] : model.sites().unserved();
            return site == Sites.NONE ? Double.NaN : prices[site];
        });
        return model.at(positions).pricesOf(shifts);
    }

    private static double[] flatten(List<Point> positions) {
        return positions.stream()
                .flatMapToDouble(position -> Arrays.stream(position.toArray()))
                .toArray();
    }
}

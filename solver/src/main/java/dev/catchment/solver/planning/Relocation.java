package dev.catchment.solver.planning;

import dev.catchment.solver.Problem;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Siting;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.planning.whole.WholePlan;
import dev.catchment.solver.points.PointSource;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Ends one round of siting, and starts the next. A round is the first level of the transport problem. Its targets then move
 * to their cells' {@link Centres}, as in Lloyd's method (IEEE Trans. Inf. Theory 28(2), 1982), and beyond them by a momentum
 * that starts again whenever the cost rises (O'Donoghue and Candès, Found. Comput. Math. 15, 2015).
 */
final class Relocation {
    /** The cost has stopped falling when a round gains less than this share of it; or the second, while starts compete. */
    private static final double SETTLED = 1e-4;

    private static final double ROUGHLY_SETTLED = 1e-3;
    /** A count of up to this many targets is cheap enough to try this many starts. */
    private static final int FEW_TARGETS = 64;

    private static final int TRIALS = 4;
    private static final int MAX_ROUNDS = 400;
    /** Moving stops once this share of the time limit is spent, which leaves the rest for the last round. */
    static final double MOVING_TIME = 0.7;

    private final Model model;
    private final Problem problem;
    private final Solution solution;
    private final SolverState state;
    private final Outcome outcome;
    private final Siting siting;
    private final Workers workers;
    private final double[] positions;
    private @Nullable CellSamples samples;

    Relocation(Model model, Solution solution, Workers workers) {
        this.model = model;
        this.solution = solution;
        this.workers = workers;
        problem = model.problem();
        state = solution.state();
        outcome = Objects.requireNonNull(state.best());
        siting = state.siting();
        positions = model.positions().stream()
                .flatMapToDouble(position -> Arrays.stream(position.toArray()))
                .toArray();
    }

    /** The state from which the next round is laid. */
    SolverState next() {
        double cost = objective();
        int trials = problem.count().orElse(Integer.MAX_VALUE) <= FEW_TARGETS ? TRIALS : 0;
        boolean better = cost < siting.bestCost();
        double[] best = better ? positions : siting.best();
        double gain = (siting.lastCost() - cost) / Math.max(cost, Double.MIN_NORMAL);
        // A rise with momentum is an overshoot. Without any, it is the noise of the rough rounds.
        boolean flat =
                gain < (siting.trial() < trials ? ROUGHLY_SETTLED : SETTLED) && (gain >= 0 || siting.streak() <= 1);
        boolean spent = siting.rounds() + 1 >= MAX_ROUNDS
                || state.search().hurried()
                || workers.deadline().hasSpent(MOVING_TIME);
        double[] aim = spent || flat ? positions.clone() : centres(outcome.cells());
        // An idle target's move is not tried again if it has just brought nothing.
        boolean jumped =
                !spent && (gain > 0 || !flat) && IdleTargets.move(model, outcome.cells(), this::samples, aim, workers);
        boolean settled = flat && !jumped;
        double[] next;
        Siting.Phase phase = Siting.Phase.MOVING;
        int trial = siting.trial();
        int streak = gain < 0 || flat || jumped ? 0 : siting.streak();
        if (spent || (settled && trial >= trials)) {
            next = best;
            phase = settled && trial >= trials ? Siting.Phase.SETTLED : Siting.Phase.STOPPED;
        } else if (settled) {
            next = ++trial < trials ? StartingPlaces.of(model, trial, workers) : best;
        } else {
            next = ahead(aim, streak++);
        }
        Siting moved = new Siting(
                siting.rounds() + 1,
                siting.rounds() == 0 ? outcome.transportCost() : siting.startCost(),
                trial,
                streak,
                settled ? Double.POSITIVE_INFINITY : cost,
                aim,
                better ? cost : siting.bestCost(),
                best,
                phase,
                new int[0]);
        // Prices are worth keeping only for targets that are near where they were.
        return state.relocated(next, trial == siting.trial() ? carry(next) : new double[0], moved);
    }

    /** The state of a round in which the targets stand at the centres of their whole territories. */
    SolverState centredOn(WholePlan whole, PointSource source) {
        samples = CellSamples.ofPlan(source, whole.plan());
        double[] next = centres(whole.cells());
        int[] targets = model.sites().firstTargets();
        int[] territories =
                Arrays.stream(whole.plan().owners()).map(site -> targets[site]).toArray();
        return state.relocated(next, carry(next), siting.centredOn(territories));
    }

    /** What the rounds lessen. Under a cutoff, meeting the limits and then serving the most come before the cost. */
    private double objective() {
        if (solution instanceof Solution.OverPoints points && problem.cutoff().isPresent()) {
            TransportProblem transport = points.source().problem();
            double[] masses = outcome.cells().masses();
            double missed = model.capacities().infeasibility(masses)
                    + (transport.servesMost() ? masses[transport.unserved()] : 0);
            return outcome.transportCost() + transport.chainCost() * missed;
        }
        return outcome.transportCost();
    }

    private CellSamples samples() {
        if (samples == null) {
            samples = solution instanceof Solution.OverPoints points
                    ? CellSamples.ofPlan(points.source(), points.plan())
                    : CellSamples.ofBoxes(
                            model, ((Solution.OverBoxes) solution).cover().get(), workers);
        }
        return samples;
    }

    /** The targets' coordinates, with each free one at the centre of its cell. */
    private double[] centres(Totals cells) {
        List<double[]> centres = Centres.of(model, cells, this::samples, workers);
        double[] aim = positions.clone();
        int[] sharers = new int[centres.size()];
        int dimension = model.dimension();
        for (int target = 0; target < problem.targets().size(); target++) {
            int site = model.sites().siteOfTarget()[target];
            if (site != Sites.NONE && !problem.targets().get(target).fixed()) {
                double[] own = model.positions().get(target).toArray();
                double[] centre = model.periods().nearest(centres.get(site), own);
                // Targets that share a site would stay together for good, so each after the first stops shorter.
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
            if (!model.periods().joinsEdges(axis)) {
                ahead[i] = Math.max(
                        Math.min(aim[i], problem.domain().min().get(axis)),
                        Math.min(Math.max(aim[i], problem.domain().max().get(axis)), ahead[i]));
            }
        }
        return ahead;
    }

    /** Sites are numbered by where they are, so prices pass to the new ones by way of the targets. */
    private double[] carry(double[] next) {
        double[] prices = outcome.shifts();
        int[] siteOf = model.sites().siteOfTarget();
        double[] shifts = new double[siteOf.length + 1];
        Arrays.setAll(shifts, target -> {
            int site = target < siteOf.length ? siteOf[target] : model.sites().unserved();
            return site == Sites.NONE ? Double.NaN : prices[site];
        });
        return model.at(state.parameters().placed(next, 1)).pricesOf(shifts);
    }
}

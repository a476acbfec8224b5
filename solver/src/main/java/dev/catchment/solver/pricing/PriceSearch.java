package dev.catchment.solver.pricing;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.evaluation.CutEvaluation;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Deadline;
import dev.catchment.solver.level.PhaseLog;
import dev.catchment.solver.level.SearchReport;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.opening.CoarseTransport;
import dev.catchment.solver.search.Barrier;
import dev.catchment.solver.search.Continuation;
import dev.catchment.solver.search.DampedNewton;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Iterate;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.search.SecantModel;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the prices of a level that covers the whole domain, near enough that candidate lists can be drawn up around
 * them. It is the same for every cost and density, and sees them only as {@link Cells}. It is one loop over the {@link
 * Phase}s, each of which names the next.
 */
final class PriceSearch {
    /** While the bounds are farther apart than this, a level that runs out of time is still worth an answer. */
    static final double WIDE = 0.005;

    /** A cell may be off by this share when the search ends. */
    private static final double ROUGHLY = 0.02;
    /**
     * The evaluations in which the misfit must halve: from equal prices, when the opening is cheaper, and from others.
     */
    private static final int COLD_PATIENCE = 8;

    private static final int PATIENCE = 80;
    /** Each attempt after the first opens on four times the boxes. */
    private static final int ATTEMPTS = 3;
    /** The first attempt opens under this share of the strong tie break, and the last under the whole of it. */
    private static final double FIRST_TIE_BREAK = 1e-4;
    /** While the bounds are wide, the search pauses for an {@link EarlyAnswer} once this share of the time is spent. */
    private static final double PAUSE = 0.4;
    /**
     * It then leaves time to measure the level: as long as its coarse plan took, but no more than this share of the
     * limit.
     */
    private static final double RESERVE = 0.2;

    /**
     * How the work is divided between the opening and Newton's method, which depends on what an evaluation costs.
     *
     * @param hopeless prices that misplace more of the mass than this are dropped for the opening's
     * @param boxesPerCell in the first opening
     */
    private record Effort(double hopeless, int boxesPerCell) {
        static final Effort CHEAP_CELLS = new Effort(0.35, 4);
        static final Effort DEAR_CELLS = new Effort(0.15, 16);
    }

    private enum Phase {
        /** Measures the cells at the prices that are known, or else at equal prices. */
        START,
        /** Finds rough prices from nothing, on finer boxes each time that it is asked. */
        OPENING,
        /** Balances the cells roughly by Newton's method. */
        NEWTON,
        /** Where costs can tie, lowers the tie break until it is negligible. */
        CONTINUATION,
        /** Takes the last steps. */
        FINISH,
        /** The prices are near the answer. */
        SOLVED,
        /** No opening led to such prices. */
        FAILED
    }

    /**
     * What the search found.
     *
     * @param last the last evaluation, or the best one if the search did not succeed
     * @param prices the best prices: a step on from there, if that is safe
     * @param report whether they are near the answer, and if not, why and what is known of the cost
     * @param needless whether time ran out when an earlier level had narrow bounds, so that this one should be given up
     */
    record Found(Iterate last, Prices prices, double costScale, SearchReport report, boolean needless) {
        boolean solved() {
            return report.solved();
        }
    }

    private final Model model;
    private final SolverState state;
    private final Cells cells;
    private final PhaseLog log;
    private final Workers workers;
    private final Barrier barrier;
    private final Effort effort;
    /** The tie break at which it is as large as the cost; 0 if costs cannot tie. */
    private final double strong;

    private boolean bounding;
    private @Nullable CoarseTransport coarse;
    private @Nullable EarlyAnswer answer;
    private int attempts;
    private double costScale;
    private DampedNewton newton;
    private int patience = PATIENCE;
    private double tieBreak;
    /** The prices at which Newton's method is to start, until it has measured their cells. */
    private @Nullable Prices opened;

    private @Nullable Iterate iterate;
    /** The best iterate of the attempts that have failed. */
    private @Nullable Iterate nearest;
    /** A last step that needs no check. */
    private @Nullable Prices predicted;

    PriceSearch(Model model, SolverState state, Cells cells, PhaseLog log, Workers workers) {
        this.model = model;
        this.state = state;
        this.cells = cells;
        this.log = log;
        this.workers = workers;
        barrier = LipschitzBarrier.of(model, workers);
        effort = cells.isCheap() ? Effort.CHEAP_CELLS : Effort.DEAR_CELLS;
        strong = model.costs().canTie() ? model.costCeiling() / model.costs().tieBreakCeiling() : 0;
        costScale = state.parameters().costScale();
        newton = newton(Borders.NONE);
    }

    /** Searches for prices. If it fails or time runs out, it answers with rough prices and an upper bound. */
    Found run() {
        Bounds bounds = state.bounds();
        bounding = bounds == null || bounds.upper() - bounds.lower() > WIDE * bounds.upper();
        if (!search()) {
            return unsolved(isLate());
        }
        // Dear cells need a second level for narrow bounds. With no time for it, the early answer's boxes do better.
        boolean lastLevel = answer != null && !cells.isCheap() && strong == 0 && lacksTimeFor(2);
        return lastLevel ? unsolved(true) : solved();
    }

    /** Searches for prices, for a caller that has no use for an upper bound. */
    Found runWithoutBound() {
        return search() ? solved() : unbounded();
    }

    private boolean search() {
        Phase phase = Phase.START;
        do {
            Phase current = phase;
            phase = log.run(current.name().toLowerCase(Locale.ROOT), () -> perform(current));
            if (phase != Phase.SOLVED && isAnswerDue()) {
                answer();
            }
        } while (phase != Phase.SOLVED && phase != Phase.FAILED && (phase == Phase.FINISH || !isLate()));
        return phase == Phase.SOLVED;
    }

    private Phase perform(Phase phase) {
        return switch (phase) {
            case START -> start();
            case OPENING -> open();
            case NEWTON -> balance();
            case CONTINUATION -> lowerTieBreak();
            case FINISH -> finish();
            case SOLVED, FAILED -> phase;
        };
    }

    private Phase start() {
        Prices known = knownPrices();
        if (known == null) {
            tieBreak = strong;
            patience = COLD_PATIENCE;
            iterate =
                    newton.evaluate(objective(), Prices.zero(model.capacities().size()));
            return iterate.misplaced() < effort.hopeless ? Phase.NEWTON : retry();
        }
        estimateCost(known, 0);
        tieBreak = model.tieBreak(costScale);
        iterate = newton.evaluate(objective(), known);
        if (iterate.misplaced() >= effort.hopeless) {
            return retry();
        }
        Borders similar = state.search().borders();
        if (similar.weights().length == 0 && iterate.countBelow(Double.MIN_NORMAL) > 0) {
            // An empty cell's neighbours are likely to be its target's.
            similar = objective().evaluate(Prices.zero(known.size())).borders();
        }
        newton = newton(similar);
        return Phase.NEWTON;
    }

    private @Nullable Prices knownPrices() {
        if (state.prices().length > 0) {
            return Prices.of(state.search().solved() ? state.prices() : barrier.restore(state.prices()));
        }
        return model.problem()
                .shifts()
                .filter(shifts -> state.level() == 1)
                .map(shifts -> Prices.of(barrier.restore(model.pricesOf(shifts))))
                .orElse(null);
    }

    private Phase open() {
        // A weak tie break saves most of the continuation, and a strong one is the easiest for Newton's method.
        tieBreak = strong * Math.pow(FIRST_TIE_BREAK, 1 - attempts / (ATTEMPTS - 1.0));
        CoarseTransport transport =
                strong > 0 && attempts > 0 ? new CoarseTransport(model, tieBreak, workers) : coarse();
        transport.refineTo(effort.boxesPerCell << (2 * attempts++), leavingReserve());
        cells.adopt(transport.tree(state.parameters()));
        newton = newton(transport.borders());
        opened = Prices.of(barrier.restore(transport.prices()));
        patience = PATIENCE;
        return Phase.NEWTON;
    }

    private Phase balance() {
        Iterate start = opened != null ? newton.evaluate(objective(), opened) : iterate();
        opened = null;
        boolean balanced;
        if (tieBreak < strong && attempts == 0) {
            // Prices that were found under a weak tie break can be corrected only under a stronger one.
            Continuation.Point point = path().rejoin(new Continuation.Point(tieBreak, start));
            balanced = path().isOnPath(point);
            tieBreak = balanced ? point.parameter() : tieBreak;
            iterate = balanced ? point.iterate() : start;
        } else {
            iterate = newton.solve(objective(), start, it -> it.worst() < ROUGHLY, patience);
            balanced = iterate.worst() < ROUGHLY;
        }
        if (!balanced) {
            return mustStop() ? Phase.NEWTON : retry();
        }
        estimateCost(iterate.prices(), tieBreak);
        return tieBreak > model.tieBreak(costScale) ? Phase.CONTINUATION : Phase.FINISH;
    }

    private Phase lowerTieBreak() {
        double weak = model.tieBreak(costScale);
        Continuation.Point end = path().descend(new Continuation.Point(tieBreak, iterate()), weak);
        tieBreak = end.parameter();
        iterate = end.iterate();
        if (tieBreak <= weak) {
            return Phase.FINISH;
        }
        return mustStop() ? Phase.CONTINUATION : retry();
    }

    /** A step that moves no cut out of its box needs no check. A longer one is left to Newton's method. */
    private Phase finish() {
        Iterate last = iterate();
        Prices next = newton.predict(last, last.evaluation().masses(), 0, 1);
        if (Prices.drift(next.minus(last.prices())) >= CutEvaluation.typicalRise(last)) {
            iterate = newton.solve(objective(), last, it -> it.worst() < ROUGHLY * ROUGHLY, PATIENCE);
        } else if (tieBreak == 0) {
            predicted = next;
        }
        return Phase.SOLVED;
    }

    /** Gives up the current prices, and goes to the opening if that has an attempt left. */
    private Phase retry() {
        nearest = nearest();
        return attempts < ATTEMPTS ? Phase.OPENING : Phase.FAILED;
    }

    private Found solved() {
        Iterate last = iterate();
        SearchReport report = SearchReport.solved(0, last.evaluation().borders());
        return new Found(last, predicted != null ? predicted : last.prices(), costScale, report, false);
    }

    private Found unbounded() {
        Iterate last = nearest();
        SearchReport report = SearchReport.unsolved(
                isLate(), Double.POSITIVE_INFINITY, last.evaluation().borders());
        return new Found(last, opened != null ? opened : last.prices(), costScale, report, report.hurried());
    }

    private Found unsolved(boolean hurried) {
        if (hurried && !bounding) {
            return unbounded();
        }
        EarlyAnswer early = answer();
        cells.adopt(early.tree());
        Iterate last = nearest();
        // Prices that misplace little of the mass give a better lower bound than the early answer's do.
        boolean near = state.search().solved() || (strong == 0 && last.misplaced() < ROUGHLY);
        SearchReport report = SearchReport.unsolved(
                hurried, early.upperBound(), last.evaluation().borders());
        return new Found(last, near ? last.prices() : early.prices(), early.costScale(), report, false);
    }

    /** Goes on from what was found to a goal that is as exact as it may be. */
    Iterate converge(Found found, Predicate<Iterate> goal) {
        bounding = false;
        DampedNewton last = newton(found.last.evaluation().borders());
        return log.run("finish", () -> last.solve(objective(), found.last, goal, PATIENCE));
    }

    /** Goes on from what was found to a goal that is as exact as it may be, on a finer measure of the cells. */
    Iterate polish(Found found, DualObjective finer, Predicate<Iterate> goal) {
        DualObjective counted = finer.countedIn(log);
        DampedNewton last = new DampedNewton(
                model.capacities(),
                new SecantModel(barrier, found.last.evaluation().borders()),
                model.costCeiling(),
                workers);
        return log.run("polish", () -> {
            Iterate start = last.evaluate(counted, found.prices);
            start = start.misfit() > found.last.misfit() + ROUGHLY
                    ? last.evaluate(counted, found.last.prices())
                    : start;
            return last.solve(counted, start, goal, Goal.PATIENCE);
        });
    }

    /** Whether the running phase should hand back to the loop, which may run it again once there is a bound. */
    private boolean mustStop() {
        return isLate() || isAnswerDue();
    }

    private boolean isLate() {
        return workers.isLate() || (bounding && lacksTimeFor(1));
    }

    /** Whether the time that is left may be too short to measure so many levels. */
    private boolean lacksTimeFor(int levels) {
        Deadline deadline = workers.deadline();
        return deadline.hasSpent(1 - levels * Math.min(RESERVE, log.seconds("opening", "bound") / deadline.seconds()));
    }

    private boolean isAnswerDue() {
        return bounding && answer == null && workers.deadline().hasSpent(PAUSE);
    }

    /** Makes the early answer, once. */
    private EarlyAnswer answer() {
        if (answer == null) {
            answer = log.run("bound", () -> {
                coarse().refineTo(effort.boxesPerCell, leavingReserve());
                return EarlyAnswer.of(model, state.parameters(), coarse(), leavingReserve());
            });
        }
        return answer;
    }

    /** The coarse plan that the opening and the early answer share, so that its steps are taken once. */
    private CoarseTransport coarse() {
        coarse = coarse != null ? coarse : new CoarseTransport(model, strong * FIRST_TIE_BREAK, workers);
        return coarse;
    }

    /** Workers for whom time is up early enough that a coarse plan can still be measured. */
    private Workers leavingReserve() {
        Deadline deadline = workers.deadline();
        return workers.until(new Deadline(deadline.startedAt(), (1 - RESERVE) * deadline.seconds()))
                .finishing();
    }

    private Iterate iterate() {
        return Objects.requireNonNull(iterate);
    }

    private Iterate nearest() {
        return nearest != null && nearest.misplaced() < iterate().misplaced() ? nearest : iterate();
    }

    private DualObjective objective() {
        return cells.objective(tieBreak).countedIn(log);
    }

    private Continuation path() {
        return new Continuation(weight -> cells.objective(weight).countedIn(log), newton, strong, this::mustStop);
    }

    private DampedNewton newton(Borders similar) {
        return new DampedNewton(
                model.capacities(),
                new SecantModel(barrier, similar),
                4 * model.costCeiling(),
                workers,
                this::mustStop);
    }

    private void estimateCost(Prices prices, double weight) {
        costScale = costScale > 0 ? costScale : cells.roughCost(prices, weight);
    }
}

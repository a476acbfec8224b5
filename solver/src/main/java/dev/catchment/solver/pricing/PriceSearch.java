package dev.catchment.solver.pricing;

import dev.catchment.solver.annealing.Annealing;
import dev.catchment.solver.evaluation.CutEvaluation;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Barrier;
import dev.catchment.solver.search.Continuation;
import dev.catchment.solver.search.DampedNewton;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Iterate;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.search.SecantModel;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the prices of a level that covers the whole domain, near enough that candidate lists can be drawn up around
 * them. It is the same for every cost and density:
 *
 * <ol>
 *   <li>{@link DampedNewton} on the cut cells, from the prices that are known.
 *   <li>If that is slow, {@link Annealing} finds rough prices, and Newton's method starts again from those. Each
 *       failure makes the annealing finer.
 *   <li>Where costs can tie, both run under a strong tie break, which a {@link Continuation} then takes away.
 * </ol>
 */
final class PriceSearch {
    /** A cell may be off by this share when the search ends. */
    private static final double ROUGHLY = 0.02;
    /** Equal prices that misplace more of the mass than this are too far off for Newton's method alone. */
    private static final double HOPELESS = 0.35;
    /** The evaluations in which the misfit must halve: from equal prices, when annealing is cheaper, and from others. */
    private static final int COLD_PATIENCE = 8;

    private static final int PATIENCE = 80;
    /** Each attempt makes the grain this many times finer. */
    private static final int FINER = 8;

    private static final int ATTEMPTS = 3;

    private final Model model;
    private final SolverState state;
    private final Cells cells;
    private final Workers workers;
    private final DoubleFunction<Annealing> annealings;
    private final BooleanSupplier late;
    private final Barrier barrier;
    /** The tie break at which it is as large as the cost; 0 if costs cannot tie. */
    private final double strong;

    private @Nullable Annealing annealing;
    private double costScale;

    /**
     * What the search found.
     *
     * @param last the last evaluation
     * @param prices the best prices: a step on from there, if that is safe
     * @param solved whether they are near the answer
     */
    record Found(Iterate last, Prices prices, double costScale, boolean solved) {}

    /** A search that is given its annealing, for a tie break, if it needs one. */
    PriceSearch(
            Model model,
            SolverState state,
            Cells cells,
            DoubleFunction<Annealing> annealings,
            Workers workers,
            BooleanSupplier late) {
        this.cells = cells;
        this.annealings = annealings;
        this.model = model;
        this.workers = workers;
        this.late = late;
        this.state = state;
        barrier = LipschitzBarrier.of(model, workers);
        strong = model.costs().canTie() ? model.costCeiling() / model.costs().tieBreakCeiling() : 0;
        costScale = state.parameters().costScale();
    }

    Found run() {
        Prices known = knownPrices();
        Found found = known != null ? fromKnown(known) : fromEqualPrices();
        for (int attempt = 0; attempt < ATTEMPTS && !found.solved && !late.getAsBoolean(); attempt++) {
            Found next = fromAnnealing(attempt);
            found = next.solved || next.last.misplaced() < found.last.misplaced() ? next : found;
        }
        return found;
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

    private Found fromKnown(Prices prices) {
        estimateCost(prices, 0);
        double weak = model.tieBreak(costScale);
        Iterate start = Iterate.of(objective(weak), model.capacities(), prices);
        Borders similar = state.search().borders();
        if (similar.weights().length == 0 && start.countBelow(ROUGHLY) > 0) {
            // An empty cell's neighbours are likely to be its target's.
            similar = objective(weak).evaluate(Prices.zero(prices.size())).borders();
        }
        DampedNewton newton = newton(similar);
        if (weak == 0) {
            return finish(newton, 0, newton.solve(objective(0), start, PriceSearch::isRough, PATIENCE));
        }
        Continuation path = new Continuation(this::objective, newton, strong, late);
        Continuation.Point point = path.rejoin(new Continuation.Point(weak, start));
        Found found = path.isOnPath(point) ? finish(newton, point.parameter(), point.iterate()) : null;
        return found != null && found.solved ? found : new Found(start, prices, costScale, false);
    }

    private Found fromEqualPrices() {
        DampedNewton newton = newton(Borders.NONE);
        Iterate iterate = newton.evaluate(
                objective(strong), Prices.zero(model.capacities().size()));
        if (iterate.misplaced() < HOPELESS) {
            iterate = newton.solve(objective(strong), iterate, PriceSearch::isRough, COLD_PATIENCE);
        }
        return finish(newton, strong, iterate);
    }

    private Found fromAnnealing(int attempt) {
        annealing = annealing != null ? annealing : annealings.apply(strong);
        annealing.sharpen(Annealing.GRAIN / Math.pow(FINER, attempt), Annealing.SHARP, late);
        cells.adopt(annealing.tree());
        DampedNewton newton = newton(annealing.iterate().evaluation().borders());
        Prices rough = Prices.of(barrier.restore(annealing.iterate().prices().values()));
        Iterate start = newton.evaluate(objective(strong), rough);
        return finish(newton, strong, newton.solve(objective(strong), start, PriceSearch::isRough, PATIENCE));
    }

    /** Takes the tie break away, and then the last step, if it moves no cut out of its box and so needs no check. */
    private Found finish(DampedNewton newton, double tieBreak, Iterate reached) {
        Iterate iterate = reached;
        boolean solved = iterate.worst() < (tieBreak < strong ? 1 : ROUGHLY);
        if (solved) {
            estimateCost(iterate.prices(), tieBreak);
            double weak = model.tieBreak(costScale);
            Continuation.Point end = new Continuation(this::objective, newton, strong, late)
                    .descend(new Continuation.Point(tieBreak, iterate), weak);
            iterate = end.iterate();
            solved = end.parameter() <= weak;
            Prices next = newton.predict(iterate, iterate.evaluation().masses(), 0, 1);
            if (solved && Prices.drift(next.minus(iterate.prices())) >= CutEvaluation.typicalRise(iterate)) {
                iterate = newton.solve(objective(weak), iterate, it -> it.worst() < ROUGHLY * ROUGHLY, PATIENCE);
            } else if (solved && weak == 0) {
                return new Found(iterate, next, costScale, true);
            }
        }
        return new Found(iterate, iterate.prices(), costScale, solved);
    }

    /** Goes on from what was found to a goal that is as exact as it may be. */
    Iterate converge(Found found, Predicate<Iterate> goal) {
        DampedNewton newton = newton(found.last.evaluation().borders());
        return newton.solve(objective(model.tieBreak(costScale)), found.last, goal, PATIENCE);
    }

    private static boolean isRough(Iterate iterate) {
        return iterate.worst() < ROUGHLY;
    }

    private DualObjective objective(double tieBreak) {
        return cells.objective(tieBreak);
    }

    private DampedNewton newton(Borders similar) {
        return new DampedNewton(
                model.capacities(), new SecantModel(barrier, similar), 4 * model.costCeiling(), workers, late);
    }

    private void estimateCost(Prices prices, double tieBreak) {
        costScale = costScale > 0 ? costScale : cells.roughCost(prices, tieBreak);
    }
}

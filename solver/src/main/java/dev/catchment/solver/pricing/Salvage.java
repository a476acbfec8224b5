package dev.catchment.solver.pricing;

import dev.catchment.solver.annealing.Annealing;
import dev.catchment.solver.level.PhaseLog;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.CostEstimate;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a level answers with if its search fails or runs out of time: the prices of an {@link Annealing} of the cost
 * itself, and the bound of its soft plan, which fills the sites as the cut cells of unfinished prices do not.
 *
 * <p>The search pauses to make it while there is still time, and then goes on, which may make it needless.
 */
final class Salvage {
    /** A soft plan costs about its temperature more than the best, so it is cooled to this share of the cost. */
    private static final double BLUR = 1.0 / 256;
    /** Mass that it misplaces is charged the greatest cost. That may come to this share of the last temperature. */
    private static final double IMBALANCE = 1.0 / 8;

    /** It is made when this many seconds are left, and this many more for each site. */
    private static final double SECONDS = 3;

    private static final double SECONDS_PER_SITE = 3e-3;
    /** The search has this share of the time limit to itself while Newton's method alone may do, and else this. */
    private static final double LONG_HEAD_START = 0.5;

    private static final double HEAD_START = 0.1;
    /** The rest of the level takes about as long as this many stages, but is given no more than this share of the limit. */
    private static final double REST_STAGES = 3;

    private static final double REST_SHARE = 0.2;

    private final Model model;
    private final SolverState state;
    private final PhaseLog log;
    private final Workers workers;
    private final double limit;
    private @Nullable Annealing annealing;
    private @Nullable Answer answer;

    /** Prices for the lower bound, boxes that suit them, and an upper bound that depends on neither. */
    record Answer(Prices prices, BoxTree tree, double costScale, double upperBound) {}

    Salvage(Model model, SolverState state, PhaseLog log, Workers workers) {
        this.log = log;
        this.model = model;
        this.state = state;
        this.workers = workers;
        limit = workers.deadline().seconds();
    }

    /** An annealing for the search. One with no tie break is shared, so that its work is done once. */
    Annealing annealing(double tieBreak) {
        if (tieBreak != 0) {
            return new Annealing(model, tieBreak, Annealing.GRAIN, log, workers);
        }
        annealing = annealing != null ? annealing : new Annealing(model, 0, Annealing.GRAIN, log, workers);
        return annealing;
    }

    /** Whether the time has come to make the answer, if it is not made yet. */
    boolean isDue() {
        double elapsed = state.elapsedSeconds();
        return answer == null
                && elapsed >= (annealing != null || model.costs().canTie() ? HEAD_START : LONG_HEAD_START) * limit
                && limit - elapsed < SECONDS + SECONDS_PER_SITE * model.sites().size();
    }

    /** Whether the answer is made, and the time that is left is needed to measure it. */
    boolean isLate() {
        return answer != null && lacksTimeFor(0);
    }

    private boolean lacksTimeFor(double stages) {
        double stage = annealing(0).stageSeconds();
        return state.elapsedSeconds() + stages * stage + Math.min(REST_STAGES * stage, REST_SHARE * limit) >= limit;
    }

    Answer answer() {
        answer = answer != null ? answer : make(annealing(0));
        return answer;
    }

    private Answer make(Annealing plain) {
        // A coarse plan is made however late it is.
        BooleanSupplier late = () -> !plain.isSmall() && lacksTimeFor(1);
        do {
            plain.keepWithin(IMBALANCE * plain.temperature() / model.costCeiling());
        } while (plain.temperature() > BLUR * plain.cost() && plain.coolFurther(late));
        double cost = costScale(plain);
        double upper = plain.upperBound(state.parameters().priced(true, 0, cost));
        return new Answer(plain.iterate().prices(), plain.tree(), cost, upper);
    }

    private double costScale(Annealing plain) {
        double known = state.parameters().costScale();
        return known > 0
                ? known
                : Math.max(
                        plain.cost(),
                        CostEstimate.of(model, plain.tree(), plain.iterate().prices(), 0, workers));
    }
}

package dev.catchment.solver.auction;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The search for prices, by Newton's method.
 *
 * <p>That needs every cell to hold some mass, the cells to be connected, and no tie to lie in wait. Where the real
 * market does not offer this, an eased one does. The search then follows the solution as the easing is taken away,
 * predicting each stretch from its tangent and correcting with Newton steps.
 */
final class Newton {
    /** The factor by which easing falls in one leap, and the easing that is too slight to be of any help. */
    private static final double LEAP = 8;

    private static final double LEAST_EASING = 1e-12;

    /** A cell with less than this share of its due is as good as empty. */
    private static final double STARVED = 1e-7;

    /** Cells must be this near their due before the easing is cut again. */
    private static final double ON_PATH = 0.6;

    /** A prediction that misplaces more of the mass went too far. */
    private static final double OFF_PATH = 0.12;

    /** Shorter steps than these mean a stall; the first applies while there is an easier market left to try. */
    private static final double HASTY_STEP = 1.0 / 2048;

    private static final double SHORTEST_STEP = 1e-7;

    /** When the next cut of the easing would keep less than this share, it goes to 0 instead. */
    private static final double LAST_STRETCH = 0.02;

    /** Predictions that must keep more than this share of the easing are getting nowhere. */
    private static final double FUTILE_STRETCH = 0.9999;

    /** A prediction that can be corrected only by shorter steps than this has left the path. */
    private static final double CORRECTING_STEP = 1.0 / 64;

    /** An eased market that is balanced to this share needs no correction. */
    private static final double SETTLED = 1e-5;

    private static final int MAX_STEPS = 1500;
    private static final int MAX_IDLE_STEPS = 24;

    private final Market market;
    private final double[] shares;
    private final Goal goal;
    private final BooleanSupplier late;
    private final Stepper stepper;
    private double stretch;

    /** When to stop, at easing 0. */
    interface Goal {
        boolean isMet(Trial trial);

        /** Whether the next step is so small and safe that it can be taken without weighing the result. */
        boolean isOneStepAway(Trial trial, double[] step);

        /** Whether a search that can gain no more here has still done its job. */
        boolean isNear(Trial trial);
    }

    /** Where a search ended: its prices, the last weighing before them, and whether it met its goal. */
    record End(double[] prices, Trial trial, boolean solved) {}

    Newton(Market market, double[] shares, Goal goal, BooleanSupplier late) {
        this.market = market;
        this.shares = shares;
        this.goal = goal;
        this.late = late;
        stepper = new Stepper(market, shares, late);
    }

    /** Searches from each easing in turn, until one search succeeds. Otherwise it returns the best end. */
    End search(double[] start, double... easings) {
        End best = null;
        for (int i = 0; i < easings.length; i++) {
            Trial trial = Trial.of(market, shares, market.eased(start, easings[i]), easings[i]);
            boolean last = i == easings.length - 1;
            End end = trial.leanest() > (last ? 0 : STARVED)
                    ? descend(trial, last ? SHORTEST_STEP : HASTY_STEP)
                    : new End(trial.prices(), trial, false);
            if (end.solved()) {
                return end;
            }
            if (best == null || distance(end.trial()) < distance(best.trial())) {
                best = end;
            }
            if (late.getAsBoolean()) {
                break;
            }
        }
        return Objects.requireNonNull(best);
    }

    private static double distance(Trial trial) {
        return trial.misplaced() + trial.easing();
    }

    /** Bent steps recover from a change of density sooner than a tangent predicts it, so they leap between easings. */
    private End descend(Trial start, double shortestStep) {
        if (market.slack() == null || start.easing() == 0) {
            return follow(start, shortestStep, 0);
        }
        double pause = ON_PATH;
        End eased = follow(start, shortestStep, pause);
        while (eased.trial().worst() < pause && eased.trial().easing() > LEAST_EASING && !late.getAsBoolean()) {
            Trial real = Trial.of(market, shares, eased.prices(), 0);
            if (real.leanest() > Stepper.KEEP) {
                End end = follow(real, HASTY_STEP, 0);
                if (end.solved()) {
                    return end;
                }
                // Islands must be nearer their balance before the sea is taken away.
                pause /= LEAP;
            }
            eased = follow(
                    Trial.of(market, shares, eased.prices(), eased.trial().easing() / LEAP), shortestStep, pause);
        }
        return eased;
    }

    /** Steps until the goal is met, or no cell is off by as much as the pause. */
    private End follow(Trial start, double shortestStep, double pause) {
        Trial trial = start;
        // Where the last prediction set out from, to go back to if it left the path.
        Trial anchor = null;
        int idle = 0;
        stepper.setLength(1);
        stretch = 0.5;
        for (int steps = 0;
                steps < MAX_STEPS && trial.worst() >= pause && stretch < FUTILE_STRETCH && !late.getAsBoolean();
                steps++) {
            boolean real = trial.easing() == 0;
            if (real && goal.isMet(trial)) {
                return new End(trial.prices(), trial, true);
            }
            if (!real && trial.easing() < LEAST_EASING * Math.min(1, market.lastEasing())) {
                break;
            }
            Stepper.Aim aim = stepper.aim(trial);
            if (real && goal.isOneStepAway(trial, aim.step())) {
                return new End(Prices.plus(trial.prices(), 1, aim.step()), trial, true);
            }
            boolean onPath = !real && pause == 0 && trial.worst() < ON_PATH && stepper.length() == 1;
            Trial next = onPath ? predict(aim) : null;
            if (next != null) {
                anchor = trial;
            } else if (real || trial.worst() > SETTLED) {
                boolean near = real && goal.isNear(trial);
                next = stepper.correct(aim, near, near ? 0.25 : anchor != null ? CORRECTING_STEP : shortestStep);
                idle = next != null && next.misfit() > (1 - 1e-3) * trial.misfit() ? idle + 1 : 0;
                if (idle > MAX_IDLE_STEPS || (next == null && (near || anchor == null))) {
                    break;
                }
            } else {
                stepper.setLength(1);
                next = trial;
            }
            if (next == null && anchor != null) {
                stretch = Math.sqrt(Math.max(trial.easing() / anchor.easing(), LAST_STRETCH * LAST_STRETCH * 4));
                stepper.setLength(0.5);
                next = anchor;
                anchor = null;
            }
            trial = Objects.requireNonNull(next);
        }
        return new End(trial.prices(), trial, trial.easing() == 0 && goal.isNear(trial));
    }

    /** Cuts the easing to a share of itself. That share is squared after a success, and rooted after a failure. */
    private @Nullable Trial predict(Stepper.Aim aim) {
        Trial trial = aim.from();
        double[] tangent = stepper.tangent(aim);

        for (int attempt = 0; attempt < 2; attempt++) {
            boolean last = stretch < LAST_STRETCH && trial.easing() <= market.lastEasing();
            double easing = last ? 0 : Math.max(stretch, LAST_STRETCH) * trial.easing();
            Trial next = stepper.advance(trial, Prices.plus(aim.step(), trial.easing() - easing, tangent), easing);
            if (stepper.survives(trial, next) && next.misplaced() < OFF_PATH) {
                stretch = attempt == 0 && next.worst() < ON_PATH
                        ? Math.max(stretch * stretch, LAST_STRETCH * LAST_STRETCH * 4)
                        : stretch;
                stepper.setLength(1);
                return next;
            }
            stretch = Math.sqrt(last ? stretch : Math.max(stretch, LAST_STRETCH));
        }
        return null;
    }
}

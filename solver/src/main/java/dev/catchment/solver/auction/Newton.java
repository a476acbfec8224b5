package dev.catchment.solver.auction;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Damped Newton steps on the prices, after Kitagawa, Mérigot and Thibert: a step is halved until no cell loses most of
 * its mass, and either the misfit falls or the dual rises.
 *
 * <p>That needs every cell to hold some mass, the cells to be connected, and no tie to lie in wait. Where the real
 * market does not offer this, an eased one does. The search then follows the solution as the easing is taken away,
 * predicting each stretch from its tangent and correcting with Newton steps.
 */
final class Newton {
    /** The share of its mass that a cell must keep in one step. */
    private static final double KEEP = 0.15;

    /** A bent step empties no cell, so a lean one may be left to recover. */
    private static final double KEEP_BENT = 1e-3;

    /** The dual is taken to have risen along a step unless its slope has turned by more than this share. */
    private static final double OVERSHOOT = 0.7;

    /** Far from balance, a border keeps this share of the conductance that it had at the last step. */
    private static final double MEMORY = 0.5;

    private static final double FAR = 0.3;

    /** Bent steps recover from a change of density sooner than a tangent predicts it, so easing falls by this factor. */
    private static final double LEAP = 8;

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

    /** Up to this many sites, an exact solve costs nothing beside a weighing. */
    private static final int FEW_SITES = 2000;

    private final Market market;
    private final double[] shares;
    private final Goal goal;
    private final BooleanSupplier late;
    private double stepLength;
    private double stretch;
    private @Nullable Borders lastStiffness;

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
    }

    /** Searches from each easing in turn, until one search succeeds. Otherwise it returns the best end. */
    End search(double[] start, double... easings) {
        End best = null;
        for (int i = 0; i < easings.length; i++) {
            Trial trial = Trial.of(market, shares, market.eased(start, easings[i]), easings[i]);
            boolean last = i == easings.length - 1;
            End end = trial.leanest() > (last ? 0 : STARVED)
                    ? follow(trial, last ? SHORTEST_STEP : HASTY_STEP)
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

    /**
     * A thin cell that has just swung off a city conducts next to nothing, and would be swung far back across it. So
     * bent steps remember how stiff each border lately was.
     */
    private Borders stiffness(Trial trial) {
        Borders borders = trial.balance().borders();
        if (market.slack() == null || trial.worst() < FAR) {
            lastStiffness = null;
            return borders;
        }
        Pairs pairs = new Pairs(borders.weights().length);
        for (int i = 0; i < borders.weights().length; i++) {
            pairs.add(borders.pairs()[2 * i], borders.pairs()[2 * i + 1], borders.weights()[i], 0);
        }
        if (lastStiffness != null) {
            double mean = Arrays.stream(borders.weights()).average().orElse(0);
            pairs.raiseTo(MEMORY, lastStiffness, 1e-6 * mean);
        }
        lastStiffness = pairs.toBorders();
        return lastStiffness;
    }

    private static double distance(Trial trial) {
        return trial.misplaced() + trial.easing();
    }

    private End follow(Trial start, double shortestStep) {
        Trial trial = start;
        // Where the last prediction set out from, to go back to if it left the path.
        Trial anchor = null;
        int idle = 0;
        stepLength = 1;
        stretch = 0.5;
        for (int steps = 0; steps < MAX_STEPS && stretch < FUTILE_STRETCH && !late.getAsBoolean(); steps++) {
            boolean real = trial.easing() == 0;
            if (real && goal.isMet(trial)) {
                return new End(trial.prices(), trial, true);
            }
            Laplacian laplacian = new Laplacian(stiffness(trial), shares);
            double[] step = direction(trial, laplacian);
            if (real && goal.isOneStepAway(trial, step)) {
                return new End(Prices.plus(trial.prices(), 1, step), trial, true);
            }
            boolean onPath = !real && trial.worst() < ON_PATH && stepLength == 1;
            if (!real && market.slack() != null && trial.worst() < ON_PATH) {
                trial = leap(trial);
                continue;
            }
            Trial next = onPath ? predict(trial, step, laplacian) : null;
            if (next != null) {
                anchor = trial;
            } else if (real || trial.worst() > SETTLED) {
                boolean near = real && goal.isNear(trial);
                next = correct(trial, step, near, near ? 0.25 : anchor != null ? CORRECTING_STEP : shortestStep);
                idle = next != null && next.misfit() > (1 - 1e-3) * trial.misfit() ? idle + 1 : 0;
                if (idle > MAX_IDLE_STEPS || (next == null && (near || anchor == null))) {
                    break;
                }
            } else {
                stepLength = 1;
                next = trial;
            }
            if (next == null && anchor != null) {
                stretch = Math.sqrt(Math.max(trial.easing() / anchor.easing(), LAST_STRETCH * LAST_STRETCH * 4));
                stepLength = 0.5;
                next = anchor;
                anchor = null;
            }
            trial = Objects.requireNonNull(next);
        }
        return new End(trial.prices(), trial, trial.easing() == 0 && goal.isNear(trial));
    }

    /** The step for a modest demand, unless the dual would hardly rise along it. For the whole demand it always rises. */
    private double[] direction(Trial trial, Laplacian laplacian) {
        double accuracy = accuracy(trial.easing() == 0 ? trial.misfit() : 1);
        double[] demand = trial.demand(shares);
        double[] step = laplacian.solve(demand, accuracy);
        double promised = IntStream.range(0, step.length)
                .mapToDouble(site -> step[site] * demand[site])
                .sum();
        return trial.slope(step, shares) >= promised / 2
                ? step
                : laplacian.solve(Prices.plus(shares, -1, trial.balance().masses()), accuracy);
    }

    /** An inexact solve loses nothing while its error is below that of the linear model. */
    private double accuracy(double misfit) {
        return shares.length <= FEW_SITES ? 1e-9 : Math.max(1e-6, Math.min(1e-2, misfit / 16));
    }

    private @Nullable Trial correct(Trial trial, double[] step, boolean near, double shortestStep) {
        for (double length = Math.max(shortestStep, Math.min(1, 2 * stepLength)); length >= shortestStep; length /= 2) {
            Trial next = advance(trial, Prices.times(length, step), trial.easing());
            double[] taken = Prices.plus(next.prices(), -1, trial.prices());
            boolean climbs = !near && next.slope(taken, shares) + OVERSHOOT * trial.slope(taken, shares) > 0;
            if (survives(next, trial) && (climbs || next.misfit() <= (1 - length / 4) * trial.misfit())) {
                stepLength = length;
                return next;
            }
            if (late.getAsBoolean()) {
                break;
            }
        }
        return null;
    }

    private Trial leap(Trial trial) {
        Trial real = Trial.of(market, shares, trial.prices(), 0);
        return real.leanest() > KEEP ? real : Trial.of(market, shares, trial.prices(), trial.easing() / LEAP);
    }

    private Trial advance(Trial from, double[] step, double easing) {
        Slack slack = market.slack();
        return Trial.of(
                market,
                shares,
                Prices.plus(from.prices(), 1, slack == null ? step : slack.bend(from.prices(), step)),
                easing);
    }

    private boolean survives(Trial next, Trial before) {
        return next.keeps(market.slack() == null ? KEEP : KEEP_BENT, before, shares);
    }

    /** Cuts the easing to a share of itself. That share is squared after a success, and rooted after a failure. */
    private @Nullable Trial predict(Trial trial, double[] step, Laplacian laplacian) {
        double[] tangent = laplacian.solve(trial.balance().drifts(), accuracy(0.01));

        for (int attempt = 0; attempt < 2; attempt++) {
            boolean last = stretch < LAST_STRETCH && trial.easing() <= market.lastEasing();
            double easing = last ? 0 : Math.max(stretch, LAST_STRETCH) * trial.easing();
            Trial next = advance(trial, Prices.plus(step, trial.easing() - easing, tangent), easing);
            if (survives(next, trial) && next.misplaced() < OFF_PATH) {
                stretch = attempt == 0 && next.worst() < ON_PATH
                        ? Math.max(stretch * stretch, LAST_STRETCH * LAST_STRETCH * 4)
                        : stretch;
                stepLength = 1;
                return next;
            }
            stretch = Math.sqrt(last ? stretch : Math.max(stretch, LAST_STRETCH));
        }
        return null;
    }
}

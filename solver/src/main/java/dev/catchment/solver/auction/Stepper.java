package dev.catchment.solver.auction;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes single damped Newton steps on the prices, after Kitagawa, Mérigot and Thibert: a step is halved until no cell
 * loses most of its mass, and either the misfit falls or the dual rises.
 */
final class Stepper {
    /** The share of its mass that a cell must keep in one step. */
    static final double KEEP = 0.15;

    /** The dual is taken to have risen along a step unless its slope has turned by more than this share. */
    private static final double OVERSHOOT = 0.7;

    /** That benefit of the doubt is not given to a step that multiplies the misplaced mass by this. */
    private static final double SETBACK = 1.2;

    /** Up to this many sites, an exact solve costs nothing beside a weighing. */
    private static final int FEW_SITES = 2000;

    private final Market market;
    private final double[] shares;
    private final BooleanSupplier late;
    private final @Nullable Stiffness stiffness;
    private double length = 1;

    /** A Newton step from a trial, and the system that it solves. */
    record Aim(Trial from, Laplacian laplacian, double[] step) {}

    Stepper(Market market, double[] shares, BooleanSupplier late) {
        this.market = market;
        this.shares = shares;
        this.late = late;
        Slack slack = market.slack();
        stiffness = slack == null ? null : new Stiffness(slack, shares);
    }

    /** The share of its step that the last correction took. The next tries twice as much. */
    double length() {
        return length;
    }

    void setLength(double newLength) {
        length = newLength;
    }

    Aim aim(Trial trial) {
        double accuracy = accuracy(trial.easing() == 0 ? trial.misfit() : 1);
        if (stiffness == null) {
            return aimModestly(trial, new Laplacian(trial.balance().borders(), shares), accuracy);
        }
        Laplacian laplacian = new Laplacian(stiffness.at(trial), shares);
        return new Aim(trial, laplacian, laplacian.solve(trial.shortfalls(shares), accuracy));
    }

    /**
     * The step for a modest demand, unless the dual would hardly rise along it. Along that for the whole demand it
     * always rises, and that is then cut to the same size.
     */
    private Aim aimModestly(Trial trial, Laplacian laplacian, double accuracy) {
        double[] demand = trial.demand(shares);
        double[] step = laplacian.solve(demand, accuracy);
        double promised = IntStream.range(0, step.length)
                .mapToDouble(site -> step[site] * demand[site])
                .sum();
        if (trial.slope(step, shares) >= promised / 2) {
            return new Aim(trial, laplacian, step);
        }
        double[] whole = laplacian.solve(trial.shortfalls(shares), accuracy);
        double share = Math.sqrt(promised / Math.max(Double.MIN_NORMAL, trial.slope(whole, shares)));
        return new Aim(trial, laplacian, Prices.times(Math.min(1, share), whole));
    }

    /** An inexact solve loses nothing while its error is below that of the linear model. */
    private double accuracy(double misfit) {
        return shares.length <= FEW_SITES ? 1e-9 : Math.max(1e-6, Math.min(1e-2, misfit / 16));
    }

    /** How the prices must change, as the easing falls, to keep every cell's mass. */
    double[] tangent(Aim aim) {
        return aim.laplacian().solve(aim.from().balance().drifts(), accuracy(0.01));
    }

    /**
     * Takes as much of a step as does good, or returns null if even the shortest does none.
     *
     * @param strict whether the misfit must fall, because the dual's slope is lost in rounding
     */
    @Nullable
    Trial correct(Aim aim, boolean strict, double shortest) {
        Trial trial = aim.from();
        for (double share = Math.max(shortest, Math.min(1, 2 * length)); share >= shortest; share /= 2) {
            Trial next = advance(trial, Prices.times(share, aim.step()), trial.easing());
            boolean fits = next.misfit() <= (1 - share / 4) * trial.misfit();
            if (survives(trial, next) && (fits || (!strict && climbs(trial, next)))) {
                length = share;
                return next;
            }
            if (late.getAsBoolean()) {
                break;
            }
        }
        return null;
    }

    private boolean climbs(Trial trial, Trial next) {
        double[] taken = Prices.plus(next.prices(), -1, trial.prices());
        double overshoot = next.misplaced() < SETBACK * trial.misplaced() ? OVERSHOOT : 0;
        return next.slope(taken, shares) + overshoot * trial.slope(taken, shares) > 0;
    }

    Trial advance(Trial from, double[] step, double easing) {
        Slack slack = market.slack();
        double[] taken = slack == null ? step : slack.bend(from.prices(), step);
        return Trial.of(market, shares, Prices.plus(from.prices(), 1, taken), easing);
    }

    /** A bent step leaves every cell some area, and its springs bring a lean one back. */
    boolean survives(Trial before, Trial after) {
        return market.slack() != null || after.keeps(KEEP, before, shares);
    }
}

package dev.catchment.solver.search;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Maximises the dual by Newton's method, with the regularisation of Levenberg and Marquardt and a line search.
 *
 * <p>A step d solves (L + G) d = r, where r is the sites' shortfalls, L the {@link QuadraticModel}, and G the diagonal
 * |r| / radius. The matrix is positive definite whatever cells are empty or cut off, so the dual rises along d; and by
 * the maximum principle no price moves by more than the radius. G vanishes with r, which keeps convergence quadratic.
 * docs/method.md has the argument in full.
 */
public final class DampedNewton {

    /** The least regularisation, per unit of a site's mass. It keeps rounding from moving a balanced component. */
    private static final double LEAST_GROUND = 1e-9;
    /** A quadratic has risen along a step as long as its slope has not turned by more than the whole. Half is safe. */
    private static final double OVERSHOOT = 0.5;
    /** That benefit of the doubt is not given to a step that multiplies the misplaced mass by this. */
    private static final double SETBACK = 1.2;
    /** Wolfe's curvature condition: a step is too short if the slope has kept this share of itself. */
    private static final double FLAT = 0.9;
    /** How often one step is solved again with a corrected model, before it is shortened instead. */
    private static final int MAX_CORRECTIONS = 3;
    /** The radius grows by this factor after a full step, and is this many times a step that had to be shortened. */
    private static final double GROWTH = 8;
    /** Kinks are found and dropped in a few rounds. Their terms dwarf the shortfalls, so those solves must be accurate. */
    private static final int MAX_KINK_ROUNDS = 12;

    private static final double KINK_ACCURACY = 1e-11;
    /** A smaller relative error is rounding: a step that fails there is not worth shortening. */
    private static final double ROUNDING = 1e-9;

    private final Capacities capacities;
    private final QuadraticModel model;
    private final double widest;
    private final Workers workers;
    private final BooleanSupplier late;
    private double radius;
    private int evaluations;

    /** A search whose steps move no price by more than the widest radius. Only its goal ends it before it is overdue. */
    public DampedNewton(Capacities capacities, QuadraticModel model, double widest, Workers workers) {
        this(capacities, model, widest, workers, () -> false);
    }

    /** The same search, which also takes no more steps once it is late. */
    public DampedNewton(
            Capacities capacities, QuadraticModel model, double widest, Workers workers, BooleanSupplier late) {
        this.workers = workers;
        this.capacities = capacities;
        this.model = model;
        this.widest = widest;
        this.late = late;
    }

    public Iterate evaluate(DualObjective objective, Prices prices) {
        evaluations++;
        return Iterate.of(objective, capacities, prices);
    }

    public int evaluations() {
        return evaluations;
    }

    /**
     * Steps until the goal is met, and otherwise returns the iterate with the least misfit.
     *
     * @param patience the number of evaluations in which the misfit must halve
     */
    public Iterate solve(DualObjective objective, Iterate start, Predicate<Iterate> goal, int patience) {
        Iterate iterate = start;
        Iterate best = start;
        double milestone = start.misfit();
        int halvedAt = evaluations;
        radius = widest;
        while (!goal.test(iterate)) {
            // Once progress is overdue, only steps that provably gain are taken.
            boolean strict = evaluations - halvedAt > patience / 2;
            iterate = step(objective, iterate, strict ? best.misfit() : iterate.misfit(), strict, halvedAt + patience);
            if (iterate == null) {
                return best;
            }
            best = iterate.misfit() < best.misfit() ? iterate : best;
            if (iterate.misfit() < milestone / 2) {
                milestone = iterate.misfit();
                halvedAt = evaluations;
            }
        }
        return iterate;
    }

    /**
     * The prices at which the Jacobian predicts that every site is filled, if a change in a {@link Continuation}'s
     * parameter gave the cells these masses.
     *
     * @param share how much of the widest radius the step may take, since no line search checks it
     */
    public Prices predict(Iterate from, double[] masses, double change, double share) {
        radius = share * widest;
        return from.prices()
                .plus(
                        1,
                        direction(
                                from,
                                masses,
                                from.evaluation().borders(),
                                from.evaluation().kinks().after(change)));
    }

    /**
     * A linear model would have a small convex cell swallow its neighbours. So the root of its mass is taken to be linear
     * instead, if the dual still rises that way.
     */
    private double[] direction(Iterate from, Borders borders, boolean strict) {
        double[] masses = from.evaluation().masses();
        Kinks kinks = from.evaluation().kinks();
        if (from.evaluation().isConvex() && !strict) {
            double[] raised = new double[masses.length];
            Arrays.setAll(raised, site -> {
                double lack =
                        masses[site] > 0 ? Math.max(0, Math.sqrt(from.dues()[site]) - Math.sqrt(masses[site])) : 0;
                return masses[site] + lack * lack;
            });
            double[] step = direction(from, raised, borders, kinks);
            if (from.slope(step, capacities, 1) > 0) {
                return step;
            }
        }
        return direction(from, masses, borders, kinks);
    }

    private double[] direction(Iterate from, double[] masses, Borders borders, Kinks kinks) {
        double[] ground = new double[masses.length];
        Arrays.setAll(
                ground,
                site -> Math.abs(from.shortfall(site))
                                / Math.min(radius, from.evaluation().trustRadius(site))
                        + LEAST_GROUND * capacities.typical(site) / radius);
        // An inexact solve loses nothing while its error is below that of the linear model.
        double accuracy = Math.max(1e-8, Math.min(1e-2, from.misfit() / 16));
        double[] step = NewtonDirection.of(capacities, from.prices(), masses, borders, ground, accuracy, workers);
        // The model is piecewise linear beyond its kinks, and is solved by Newton's method in turn.

        int[] counted = {};
        for (int round = 0; round < MAX_KINK_ROUNDS && !Arrays.equals(counted, kinks.passedBy(step)); round++) {
            counted = kinks.passedBy(step);
            double[] shifted = masses.clone();
            Borders stiffened = kinks.addTo(borders, shifted, counted);
            step = NewtonDirection.of(capacities, from.prices(), shifted, stiffened, ground, KINK_ACCURACY, workers);
        }
        return step;
    }

    /** The line search. It returns null if no trial does any good before the evaluations or the time run out. */
    private @Nullable Iterate step(DualObjective objective, Iterate from, double misfit, boolean strict, int limit) {
        double[] direction = new double[0];
        Borders borders = model.at(from);
        Iterate accepted = null;
        int corrections = 0;
        double share = 1;
        double tooShort = 0;
        double tooLong = 1;
        while (evaluations < limit && !late.getAsBoolean()) {
            direction = borders == null ? direction : direction(from, borders, strict);
            borders = null;
            Iterate trial = evaluate(objective, advance(from.prices(), share, direction));
            double[] taken = trial.prices().minus(from.prices());
            double before = from.slope(taken, capacities, 1);
            double after = trial.slope(taken, capacities, -1);
            boolean doubtful = strict || trial.misplaced() >= SETBACK * from.misplaced();
            if (trial.misfit() < (1 - share / 4) * misfit || after + (doubtful ? 0 : OVERSHOOT) * before > 0) {
                accepted = trial;
                tooShort = share;
                if (share == 1 || after < FLAT * before) {
                    radius = Math.min(
                            widest,
                            GROWTH
                                    * (share == 1
                                            ? radius
                                            : Math.min(radius / GROWTH, Prices.drift(taken) + Double.MIN_NORMAL)));
                    break;
                }
            } else if (from.worst() < ROUNDING || Prices.drift(taken) == 0) {
                break;
            } else {
                borders = share == 1 && corrections++ < MAX_CORRECTIONS ? model.corrected(from, trial) : null;
                tooLong = share;
            }
            if (borders == null) {
                // Halving would take too long to undo a step across a gap, so the cuts deepen until one is too short.
                share = tooShort == 0 ? Math.min(0.5, Math.sqrt(tooLong)) * tooLong : Math.sqrt(tooShort * tooLong);
            }
        }
        return accepted;
    }

    /** Bending must leave a price that is pinned at its kink there, and take none across it. */
    private Prices advance(Prices from, double share, double[] direction) {
        double[] step = Arrays.stream(direction).map(change -> share * change).toArray();
        double[] bent = model.bend(from, step);
        for (int site = 0; site < bent.length; site++) {
            if (capacities.hasKink(site) && (from.get(site) + step[site]) * (from.get(site) + bent[site]) <= 0) {
                bent[site] = -from.get(site);
            }
        }
        return from.plus(1, bent);
    }
}

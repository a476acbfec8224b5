package dev.catchment.solver.auction;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The system that a bent step solves. Near the answer it is the borders' own conductances. Far from it, those foresee
 * too little, and two things are added.
 *
 * <p>A thin cell that has just swung off a city conducts next to nothing, and would be swung far back across it. So a
 * border remembers how stiff it lately was.
 *
 * <p>A cell whose {@link Slack} is nearly spent has almost no borders, so a step would run over it, and bending the step
 * would then tear the rows of thin cells around it. So each site is held by springs, as in a primal-dual interior-point
 * method. They fade with the error.
 */
final class Stiffness {
    /** Prices are far from the answer while some cell is off by this share. */
    private static final double FAR = 0.3;

    /** The share of its last conductance that a border keeps, and the share of the mean at which it is forgotten. */
    private static final double MEMORY = 0.6;

    private static final double FADED = 1e-6;

    /** A spring's force per unit of its cell's shortfall. At about 1, a step doubles the slack of an empty cell. */
    private static final double OWN_FORCE = 1.2;

    /** Its force per unit of the site's due times the misplaced mass, which keeps full cells clear of their limits too. */
    private static final double COMMON_FORCE = 2;

    private final Slack slack;
    private final double[] shares;
    private @Nullable Borders remembered;

    Stiffness(Slack slack, double[] shares) {
        this.slack = slack;
        this.shares = shares;
    }

    Borders at(Trial trial) {
        Borders borders = trial.balance().borders();
        if (trial.worst() < FAR) {
            remembered = null;
            return borders;
        }
        Pairs pairs = new Pairs(borders.weights().length);
        for (int i = 0; i < borders.weights().length; i++) {
            pairs.add(borders.pairs()[2 * i], borders.pairs()[2 * i + 1], borders.weights()[i], 0);
        }
        if (remembered != null) {
            double mean = Arrays.stream(borders.weights()).average().orElse(0);
            pairs.raiseTo(MEMORY, remembered, FADED * mean);
        }
        remembered = pairs.toBorders();

        double[] forces = trial.shortfalls(shares);
        Arrays.setAll(
                forces,
                site -> OWN_FORCE * Math.max(0, forces[site]) + COMMON_FORCE * trial.misplaced() * shares[site]);
        slack.addSprings(trial.prices(), forces, pairs);
        return pairs.toBorders();
    }
}

package dev.catchment.solver;

import static dev.catchment.solver.ProblemRules.checkNotNegative;
import static dev.catchment.solver.ProblemRules.checkPositive;
import static dev.catchment.solver.ProblemRules.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;

/** What a problem's masses, limits, slack and reach must satisfy. */
final class CapacityRules {
    /** Totals that differ by less than this share differ by rounding. */
    private static final double ROUNDING = 1e-12;

    private CapacityRules() {}

    static void check(Problem problem, double totalMass) {
        List<Target> targets = problem.targets();
        if (targets.stream().anyMatch(target -> target.capacity() != null)) {
            checkLimits(targets, totalMass);
            require(
                    problem.slack().isEmpty(),
                    "slack",
                    "is given beside the targets' min and max; give either slack and masses, or those limits");
        } else {
            for (int i = 0; i < targets.size(); i++) {
                checkNotNegative("targets[" + i + "].mass", targets.get(i).mass());
            }
            require(
                    targets.stream().anyMatch(target -> target.mass() > 0),
                    "targets",
                    "every mass is 0; give at least one target a positive mass");
        }
        problem.slack()
                .ifPresent(slack -> require(
                        slack >= 0 && slack <= 1,
                        "slack",
                        "is " + slack + "; give a share from 0 to 1, such as 0.1 for ±10%"));
        problem.reach().ifPresent(reach -> {
            checkPositive("reach", reach);
            require(
                    problem.hasLimits(),
                    "reach",
                    "is " + reach
                            + ", but exact masses leave nobody unserved; give the targets a min or max, or give slack");
        });
    }

    private static void checkLimits(List<Target> targets, double totalMass) {
        double least = 0;
        boolean anyRoom = false;
        for (int i = 0; i < targets.size(); i++) {
            String field = "targets[" + i + "]";
            Target target = targets.get(i);
            if (!Double.isNaN(target.mass())) {
                throw new InvalidProblemException(
                        field + ".mass",
                        "is " + target.mass()
                                + ", but masses play no part once any target has a min or max; leave it out");
            }
            Capacity capacity = Objects.requireNonNullElse(target.capacity(), Capacity.ANY);
            checkNotNegative(field + ".min", capacity.min());
            if (!(capacity.max() >= capacity.min())) {
                throw new InvalidProblemException(
                        field + ".max", "is " + capacity.max() + "; give at least its min, " + capacity.min());
            }
            least += capacity.min();
            anyRoom |= capacity.max() > 0;
        }
        require(anyRoom, "targets", "every max is 0; give at least one target room for something");
        require(
                least <= totalMass * (1 + ROUNDING),
                "targets",
                "the min add up to " + plain(least) + ", but the density holds only " + plain(totalMass)
                        + "; lower them, or check that they are in the density's units");
    }

    private static String plain(double amount) {
        return new BigDecimal(amount, new MathContext(13)).stripTrailingZeros().toPlainString();
    }
}

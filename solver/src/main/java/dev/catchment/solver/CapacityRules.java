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
        problem.limits().ifPresent(limits -> checkCapacity("", limits));
        if (problem.nearest()) {
            checkNearest(problem);
        }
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
                            + ", but exact masses leave nobody unserved; give the targets a min or max, or give slack or nearest");
        });
    }

    private static void checkNearest(Problem problem) {
        String means = "sends everyone to the cheapest target, but ";
        require(problem.slack().isEmpty(), "nearest", means + "slack is given too; leave one of them out");
        require(problem.limits().isEmpty(), "nearest", means + "a min or max is given too; leave one of them out");
        for (int i = 0; i < problem.targets().size(); i++) {
            Target target = problem.targets().get(i);
            if (!Double.isNaN(target.mass()) || !Capacity.ANY.equals(target.capacity())) {
                String own = Double.isNaN(target.mass()) ? "a min or max" : "the mass " + target.mass();
                throw new InvalidProblemException(
                        "nearest", means + "targets[" + i + "] has " + own + "; leave one of them out");
            }
        }
    }

    private static void checkCapacity(String prefix, Capacity capacity) {
        checkNotNegative(prefix + "min", capacity.min());
        if (!(capacity.max() >= capacity.min())) {
            throw new InvalidProblemException(
                    prefix + "max", "is " + capacity.max() + "; give at least its min, " + capacity.min());
        }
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
            checkCapacity(field + ".", capacity);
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

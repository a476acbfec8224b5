package dev.catchment.solver.model;

import dev.catchment.solver.Capacity;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import dev.catchment.solver.geometry.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The least and the most that each target takes, as shares of the whole, and what may be left unserved. Limits that leave
 * no choice become exact masses.
 *
 * @param least per target
 * @param most per target; 1 or more is no limit
 * @param unservedLeast the share that no target can take
 * @param unservedMost the share that may go unserved
 * @param unservedCost the cost of a unit of that
 * @param atLeast whether the masses are exact because the least amounts use up the whole
 */
public record Shares(
        double[] least,
        double[] most,
        double unservedLeast,
        double unservedMost,
        double unservedCost,
        boolean atLeast) {
    /** Totals that differ by less than this share differ by rounding. */
    private static final double ROUNDING = 1e-12;

    static Shares of(Problem problem, double totalMass, double reachable) {
        List<Capacity> capacities = capacities(problem, reachable * totalMass);
        if (capacities.isEmpty()) {
            Shares exact =
                    exactly(problem.targets().stream().mapToDouble(Target::mass).toArray());
            double[] shares =
                    Arrays.stream(exact.least).map(share -> reachable * share).toArray();
            return problem.cutoff().isPresent() ? new Shares(shares, shares, 0, 1, 0, false) : exact;
        }
        double[] least = capacities.stream()
                .mapToDouble(limits -> limits.min() / totalMass)
                .toArray();
        double[] most = capacities.stream()
                .mapToDouble(limits -> Math.min(1, limits.max() / totalMass))
                .toArray();
        double lacking = 1 - Sums.of(most);
        if (problem.cutoff().isPresent()) {
            // What can be served is known only once the problem is solved.
            return new Shares(least, most, 0, 1, problem.reach().orElse(0), false);
        } else if (Sums.of(least) >= 1 - ROUNDING) {
            double[] shares = exactly(least).least;
            return new Shares(shares, shares, 0, 0, 0, true);
        } else if (problem.reach().isPresent()) {
            return new Shares(least, most, 0, 1, problem.reach().getAsDouble(), false);
        } else if (lacking > ROUNDING) {
            return new Shares(most, most, lacking, lacking, 0, false);
        }
        return lacking >= -ROUNDING ? exactly(most) : new Shares(least, most, 0, 0, 0, false);
    }

    /** Per target, its limits in the density's own units; empty if the masses are exact. Slack is about a share of the given mass. */
    static List<Capacity> capacities(Problem problem, double totalMass) {
        if (problem.slack().isPresent()) {
            double slack = problem.slack().getAsDouble();
            return Arrays.stream(exactly(problem.targets().stream()
                                    .mapToDouble(Target::mass)
                                    .toArray())
                            .least)
                    .mapToObj(share -> new Capacity((1 - slack) * share * totalMass, (1 + slack) * share * totalMass))
                    .toList();
        }
        return problem.hasLimits()
                ? problem.targets().stream()
                        .map(target -> Objects.requireNonNullElse(target.capacity(), Capacity.ANY))
                        .toList()
                : List.of();
    }

    /** The share for which the targets have no room. */
    public double lacking() {
        return Math.max(0, 1 - Sums.of(most));
    }

    /** Exact masses, in proportion to some weights. */
    public static Shares exactly(double[] weights) {
        double largest = Arrays.stream(weights).max().orElseThrow();
        double[] shares = Arrays.stream(weights).map(weight -> weight / largest).toArray();
        double total = Sums.of(shares);
        Arrays.setAll(shares, target -> shares[target] / total);
        return new Shares(shares, shares, 0, 0, 0, false);
    }
}

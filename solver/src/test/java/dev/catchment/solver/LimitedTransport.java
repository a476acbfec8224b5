package dev.catchment.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A problem over weighted samples, written out from the manual's rules as a plain transport problem. A target is two sinks:
 * one for its least, and one for the rest of its room, which a source of nothing may fill at no cost.
 */
final class LimitedTransport {
    private LimitedTransport() {}

    /** The least mean cost, where the samples' masses are in the density's own units. */
    static double cost(Problem problem, List<double[]> samples, double[] masses) {
        double total = Arrays.stream(masses).sum();
        double[][] limits = limits(problem, total);
        int targets = limits.length;
        double room = Arrays.stream(limits).mapToDouble(limit -> limit[1]).sum();
        double[] demands = new double[2 * targets + 1];
        for (int i = 0; i < targets; i++) {
            demands[2 * i] = limits[i][0];
            demands[2 * i + 1] = limits[i][1] - limits[i][0];
        }
        demands[2 * targets] = problem.reach().isPresent() ? 1 : Math.max(0, 1 - room);
        double[] supplies = new double[masses.length + 1];
        double[][] costs = new double[supplies.length][demands.length];
        supplies[0] = Math.max(0, Arrays.stream(demands).sum() - 1);
        Arrays.setAll(costs[0], sink -> sink % 2 == 0 && sink < 2 * targets ? Double.POSITIVE_INFINITY : 0);
        for (int sample = 0; sample < masses.length; sample++) {
            double[] point = samples.get(sample);
            supplies[sample + 1] = masses[sample] / total;
            Arrays.setAll(
                    costs[sample + 1],
                    sink -> sink == 2 * targets
                            ? problem.reach().orElse(0)
                            : cost(
                                    problem,
                                    point,
                                    problem.targets().get(sink / 2).position()));
        }
        return ExactTransport.cost(supplies, demands, costs);
    }

    /** Per target, its least and its greatest share. */
    static double[][] limits(Problem problem, double total) {
        double masses = problem.targets().stream().mapToDouble(Target::mass).sum();
        double slack = problem.slack().orElse(0);
        return problem.targets().stream()
                .map(target -> target.capacity() == null
                        ? new double[] {
                            (1 - slack) * target.mass() / masses, Math.min(1, (1 + slack) * target.mass() / masses)
                        }
                        : new double[] {
                            target.capacity().min() / total,
                            Math.min(1, target.capacity().max() / total)
                        })
                .toArray(double[][]::new);
    }

    /** The cost to the nearest image of a target. */
    static double cost(Problem problem, double[] point, Point target) {
        double[] image = point.clone();
        for (int axis = 0; axis < image.length; axis++) {
            if (problem.periodic().get(axis)) {
                image[axis] = target.get(axis)
                        + Math.IEEEremainder(
                                point[axis] - target.get(axis), problem.domain().width(axis));
            }
        }
        return BruteForce.cost(problem.cost(), image, target);
    }

    /** Seeded targets in the unit box, with one of the kinds of limits, for a density of the given mass. */
    static Problem.Builder random(Random random, int dimension, double total) {
        int count = 2 + random.nextInt(6);
        int kind = random.nextInt(5);
        List<Target> targets = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Point position = i == 1 && random.nextInt(5) == 0
                    ? targets.get(0).position()
                    : Point.of(random.doubles(dimension).toArray());
            double min = kind == 2 || random.nextBoolean() ? 0 : random.nextDouble() * total / count;
            double max = random.nextInt(6) == 0 && kind != 2
                    ? Double.POSITIVE_INFINITY
                    : min + (kind == 2 ? 1 : 2.5) * random.nextDouble() * total / count;
            targets.add(
                    kind < 2
                            ? new Target("t" + i, position, 0.5 + random.nextDouble())
                            : Target.limited("t" + i, position, new Capacity(min, max)));
        }
        GroundCost[] costs = {
            GroundCost.EUCLIDEAN,
            GroundCost.SQEUCLIDEAN,
            GroundCost.MANHATTAN,
            GroundCost.CHEBYSHEV,
            GroundCost.norm(3, 1.5)
        };
        Problem.Builder builder = Problem.builder()
                .targets(targets)
                .domain(Box.unit(dimension))
                .cost(costs[random.nextInt(costs.length)]);
        if (kind == 1) {
            builder.slack(0.3 * random.nextDouble());
        }
        if (kind > 0 && random.nextInt(3) == 0) {
            builder.reach(0.05 + 0.4 * random.nextDouble());
        }
        return random.nextInt(4) == 0 ? builder.periodic(true) : builder;
    }
}

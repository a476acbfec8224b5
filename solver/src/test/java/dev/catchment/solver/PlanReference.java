package dev.catchment.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A problem over points, written out from the manual's rules as a table of costs, and solved without the solver. */
final class PlanReference {
    /** Per point and target; infinity where the pair is not allowed. */
    final double[][] costs;

    /** Per point, its share of the whole. */
    final double[] masses;

    /** Per target, its least and its greatest share. */
    final double[][] limits;

    final double total;
    final double reachable;
    /** The greatest cost, or 1 if all are 0. */
    final double scale;

    private final Problem problem;

    /** What a plan costs, with the reach for what it leaves unserved, and the share that it leaves. */
    record Optimum(double cost, double unserved) {}

    /** The table for targets at the given positions. */
    PlanReference(Problem problem, List<Point> positions) {
        this.problem = problem;
        Points points = (Points) problem.density().terms().get(0).shape();
        total = IntStream.range(0, points.size())
                .mapToDouble(points.masses()::get)
                .sum();
        masses = IntStream.range(0, points.size())
                .mapToDouble(i -> points.masses().get(i) / total)
                .toArray();
        costs = new double[points.size()][positions.size()];
        double[][] given = LimitedTransport.limits(problem, total);
        double reached = 0;
        for (int i = 0; i < costs.length; i++) {
            String current =
                    problem.current().isEmpty() ? "" : problem.current().get(i);
            for (int j = 0; j < positions.size(); j++) {
                double trip = LimitedTransport.cost(problem, points.position(i).toArray(), positions.get(j));
                boolean moves = !current.isEmpty()
                        && !current.equals(problem.targets().get(j).id());
                boolean allowed = trip <= problem.cutoff().orElse(trip) * (1 + 1e-12) && given[j][1] > 0;
                costs[i][j] = allowed ? trip + (moves ? problem.moveCost().orElse(0) : 0) : Double.POSITIVE_INFINITY;
            }
            reached += Arrays.stream(costs[i]).anyMatch(Double::isFinite) ? masses[i] : 0;
        }
        reachable = reached;
        limits = problem.targets().get(0).capacity() == null ? sharesOf(reachable) : given;
        double greatest = Arrays.stream(costs)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        scale = Math.max(Math.max(1, greatest), problem.reach().orElse(0));
    }

    private double[][] sharesOf(double whole) {
        double sum = problem.targets().stream().mapToDouble(Target::mass).sum();
        double slack = problem.slack().orElse(0);
        return problem.targets().stream()
                .map(target -> new double[] {
                    (1 - slack) * whole * target.mass() / sum, Math.min(1, (1 + slack) * whole * target.mass() / sum)
                })
                .toArray(double[][]::new);
    }

    /** The best plan that may split points, or nothing if the least cannot be met. */
    Optional<Optimum> split() {
        // The share that the best plan leaves unserved is the slope of its cost in a price that is high enough.
        double high = 4 * (limits.length + 1) * scale;
        if (solve(high, 8 * high) - solve(high, 4 * high) > 1e-9 * high) {
            return Optional.empty();
        }
        double unserved = Math.max(0, (solve(2 * high, 8 * high) - solve(high, 8 * high)) / high);
        return Optional.of(
                problem.reach().isPresent()
                        ? new Optimum(solve(problem.reach().getAsDouble(), 8 * high), Double.NaN)
                        : new Optimum(solve(high, 8 * high) - high * unserved, unserved));
    }

    /** A target is two sinks: one for its least, and one for the rest of its room, which a source of nothing may fill. */
    private double solve(double unservedCost, double forbiddenCost) {
        int sinks = 2 * limits.length + 1;
        double[] demands = new double[sinks];
        Arrays.setAll(
                demands, sink -> sink == sinks - 1 ? 1 : limits[sink / 2][sink % 2] - sink % 2 * limits[sink / 2][0]);
        double[] supplies = new double[masses.length + 1];
        double[][] table = new double[supplies.length][sinks];
        supplies[0] = Arrays.stream(demands).sum() - 1;
        Arrays.setAll(table[0], sink -> sink % 2 == 0 && sink < sinks - 1 ? forbiddenCost : 0);
        for (int i = 0; i < masses.length; i++) {
            double[] row = costs[i];
            supplies[i + 1] = masses[i];
            Arrays.setAll(
                    table[i + 1], sink -> sink == sinks - 1 ? unservedCost : Math.min(forbiddenCost, row[sink / 2]));
        }
        return ExactTransport.cost(supplies, demands, table);
    }

    /** The best whole plan that keeps the limits, by trying them all; or nothing if there is none. */
    Optional<Optimum> whole() {
        boolean mayLeave = problem.reach().isPresent()
                || problem.cutoff().isPresent()
                || Arrays.stream(limits).mapToDouble(limit -> limit[1]).sum() < 1 - 1e-12;
        return whole(0, new double[limits.length], new Optimum(0, 0), mayLeave);
    }

    private Optional<Optimum> whole(int point, double[] loads, Optimum sofar, boolean mayLeave) {
        if (point == masses.length) {
            return Optional.of(sofar)
                    .filter(plan -> IntStream.range(0, loads.length).allMatch(j -> loads[j] >= limits[j][0] - 1e-13));
        }
        double mass = masses[point];
        List<Optimum> found = new ArrayList<>();
        for (int j = 0; j < loads.length; j++) {
            if (Double.isFinite(costs[point][j]) && loads[j] + mass <= limits[j][1] + 1e-13) {
                double[] more = loads.clone();
                more[j] += mass;
                whole(point + 1, more, new Optimum(sofar.cost + mass * costs[point][j], sofar.unserved), mayLeave)
                        .ifPresent(found::add);
            }
        }
        if (mayLeave) {
            whole(
                            point + 1,
                            loads,
                            new Optimum(sofar.cost + mass * problem.reach().orElse(0), sofar.unserved + mass),
                            true)
                    .ifPresent(found::add);
        }
        double penalty = problem.reach().isPresent() ? 0 : 1e6 * scale;
        return found.stream().min(Comparator.comparingDouble(plan -> plan.cost + penalty * plan.unserved));
    }
}

package dev.catchment.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A discrete transport problem, solved exactly by successive shortest paths between its sinks. */
public final class ExactTransport {
    private static final double DUST = 1e-15;

    private final double[][] costs;
    private final double[][] flows;
    private final double[] room;
    private final int sinks;

    private ExactTransport(double[] demands, double[][] costs) {
        this.costs = onGrid(costs);
        sinks = demands.length;
        room = demands.clone();
        flows = new double[costs.length][sinks];
    }

    /** Costs rounded to 44 bits of the greatest. Their sums are exact, so rounding cannot make a cycle look negative. */
    private static double[][] onGrid(double[][] costs) {
        double greatest = Arrays.stream(costs)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElseThrow();
        double unit = Math.max(Double.MIN_NORMAL, 256 * Math.ulp(greatest));
        return Arrays.stream(costs)
                .map(row -> Arrays.stream(row)
                        .map(cost -> Math.rint(cost / unit) * unit)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The least cost, given per source and sink; an infinite cost forbids a route. */
    public static double cost(double[] supplies, double[] demands, double[][] costs) {
        ExactTransport transport = new ExactTransport(demands, costs);
        double total = 0;
        for (int source = 0; source < supplies.length; source++) {
            for (double left = supplies[source];
                    left > DUST && Arrays.stream(transport.room).max().orElseThrow() > DUST; ) {
                left -= transport.augment(source, left);
            }
        }
        for (int source = 0; source < supplies.length; source++) {
            for (int sink = 0; sink < demands.length; sink++) {
                total += transport.flows[source][sink] > 0 ? transport.flows[source][sink] * costs[source][sink] : 0;
            }
        }
        return total;
    }

    /** Sends mass from a source along the cheapest chain of reassignments (Bellman and Ford) that ends where there is room. */
    private double augment(int source, double left) {
        double[] distances = costs[source].clone();
        int[] previous = new int[sinks];
        int[] moved = new int[sinks];
        Arrays.fill(previous, -1);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int other = 0; other <= source; other++) {
                for (int from = 0; from < sinks; from++) {
                    for (int to = 0; to < sinks && flows[other][from] > DUST; to++) {
                        double distance = distances[from] + (costs[other][to] - costs[other][from]);
                        if (distance < distances[to]) {
                            distances[to] = distance;
                            previous[to] = from;
                            moved[to] = other;
                            changed = true;
                        }
                    }
                }
            }
        }
        int end = IntStream.range(0, sinks)
                .filter(sink -> room[sink] > DUST)
                .boxed()
                .min(Comparator.comparingDouble(sink -> distances[sink]))
                .orElseThrow();
        double amount = Math.min(left, room[end]);
        for (int sink = end; previous[sink] >= 0; sink = previous[sink]) {
            amount = Math.min(amount, flows[moved[sink]][previous[sink]]);
        }
        room[end] -= amount;
        int sink = end;
        for (; previous[sink] >= 0; sink = previous[sink]) {
            flows[moved[sink]][previous[sink]] -= amount;
            flows[moved[sink]][sink] += amount;
        }
        flows[source][sink] += amount;
        return amount;
    }
}

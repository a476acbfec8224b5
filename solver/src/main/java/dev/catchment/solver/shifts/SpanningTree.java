package dev.catchment.solver.shifts;

import dev.catchment.solver.level.Borders;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The paper's step 4: n − 1 differences of shifts, along the best-measured borders, fix all the shifts. */
final class SpanningTree {
    private final int[] parents;
    /** Per site, the correction to its price, less its parent's. */
    private final double[] offsets;

    private final int[] sizes;

    private SpanningTree(int sites) {
        parents = IntStream.range(0, sites).toArray();
        offsets = new double[sites];
        sizes = new int[sites];
        Arrays.fill(sizes, 1);
    }

    /** Kruskal's method. Parts that no border joins, such as islands, stay where the auction's prices put them. */
    static double[] shifts(Borders borders, double[] prices) {
        SpanningTree tree = new SpanningTree(prices.length);
        double[] weights = borders.weights();
        int[] order = IntStream.range(0, weights.length).toArray();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(weights[b], weights[a]));
        for (int border : order) {
            int one = borders.pairs()[2 * border];
            int other = borders.pairs()[2 * border + 1];
            if (weights[border] > 0) {
                tree.join(one, other, borders.differences()[border] / weights[border] - (prices[one] - prices[other]));
            }
        }
        return IntStream.range(0, prices.length)
                .mapToDouble(site -> prices[site] + tree.correction(site))
                .toArray();
    }

    /** Whether the chosen borders connect all the sites. */
    static boolean spans(Borders borders, IntPredicate chosen, int sites) {
        SpanningTree tree = new SpanningTree(sites);
        IntStream.range(0, borders.weights().length)
                .filter(chosen)
                .forEach(border -> tree.join(borders.pairs()[2 * border], borders.pairs()[2 * border + 1], 0));
        return tree.sizes[tree.root(0)] == sites;
    }

    private void join(int one, int other, double difference) {
        int oneRoot = root(one);
        int otherRoot = root(other);
        if (sizes[oneRoot] > sizes[otherRoot]) {
            join(other, one, -difference);
        } else if (oneRoot != otherRoot) {
            offsets[oneRoot] = difference + correction(other) - correction(one);
            parents[oneRoot] = otherRoot;
            sizes[otherRoot] += sizes[oneRoot];
        }
    }

    private int root(int site) {
        return parents[site] == site ? site : root(parents[site]);
    }

    private double correction(int site) {
        return parents[site] == site ? 0 : offsets[site] + correction(parents[site]);
    }
}

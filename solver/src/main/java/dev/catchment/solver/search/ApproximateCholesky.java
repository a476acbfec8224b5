package dev.catchment.solver.search;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Approximate Gaussian elimination of a graph Laplacian plus a positive diagonal (Kyng and Sachdeva, "Approximate
 * Gaussian elimination for Laplacians: fast, sparse, and simple", FOCS 2016). Eliminating a vertex joins its neighbours
 * by a random tree, which is on average the clique that exact elimination would make. So the factor stays sparse, and,
 * as nothing is subtracted, conductances that differ by many orders of magnitude do no harm.
 *
 * <p>The seed is fixed: the same graph always gives the same factor.
 */
final class ApproximateCholesky {
    private static final int END = -1;
    private static final int MAX_RANKED_DEGREE = 32;

    /** Vertices are renumbered in the order that they are eliminated. */
    private final int[] vertexAt;

    private final int[] columnStarts;
    private final double[] inversePivots;
    private final double[] work;
    /** Per vertex, its conductance to ground, which elimination passes on exactly. */
    private final double[] leaks;

    private int[] rows;
    private double[] factors;

    // Each edge is on the list of its earlier end.
    private final int[] heads;
    private final int[] links;
    private final int[] farEnds;
    private final double[] edgeWeights;
    private final SplittableRandom random = new SplittableRandom(1);

    ApproximateCholesky(Borders borders, double[] ground, Workers workers) {
        int size = ground.length;
        int edges = borders.weights().length;
        vertexAt = eliminationOrder(size, borders.pairs());
        int[] places = new int[size];
        for (int place = 0; place < size; place++) {
            places[vertexAt[place]] = place;
        }
        heads = new int[size];
        Arrays.fill(heads, END);
        links = new int[edges];
        farEnds = new int[edges];
        edgeWeights = new double[edges];
        for (int edge = 0; edge < edges; edge++) {
            if (borders.weights()[edge] >= Double.MIN_NORMAL
                    && borders.pairs()[2 * edge] != borders.pairs()[2 * edge + 1]) {
                link(
                        edge,
                        places[borders.pairs()[2 * edge]],
                        places[borders.pairs()[2 * edge + 1]],
                        borders.weights()[edge]);
            }
        }
        columnStarts = new int[size + 1];
        inversePivots = new double[size];
        work = new double[size];
        leaks = new double[size];
        Arrays.setAll(leaks, place -> ground[vertexAt[place]]);
        rows = new int[2 * edges + 1];
        factors = new double[2 * edges + 1];
        IntArrayList freed = new IntArrayList();
        for (int place = 0; place < size; place++) {
            workers.checkpoint(place);
            eliminate(place, freed);
        }
    }

    /** Low degrees first, and at random among equals. */
    private int[] eliminationOrder(int size, int[] pairs) {
        int[] degrees = new int[size];
        for (int vertex : pairs) {
            degrees[vertex] = Math.min(MAX_RANKED_DEGREE, degrees[vertex] + 1);
        }
        int[] starts = new int[MAX_RANKED_DEGREE + 2];
        for (int degree : degrees) {
            starts[degree + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] shuffled = new int[size];
        for (int vertex = 0; vertex < size; vertex++) {
            int other = random.nextInt(vertex + 1);
            shuffled[vertex] = shuffled[other];
            shuffled[other] = vertex;
        }
        int[] order = new int[size];
        for (int vertex : shuffled) {
            order[starts[degrees[vertex]]++] = vertex;
        }
        return order;
    }

    private void link(int edge, int one, int other, double weight) {
        int earlier = Math.min(one, other);
        farEnds[edge] = Math.max(one, other);
        edgeWeights[edge] = weight;
        links[edge] = heads[earlier];
        heads[earlier] = edge;
    }

    private void eliminate(int place, IntArrayList freed) {
        int start = columnStarts[place];
        int end = start;
        freed.clear();
        for (int edge = heads[place]; edge != END; edge = links[edge]) {
            freed.add(edge);
            if (work[farEnds[edge]] == 0) {
                rows = IntArrays.grow(rows, end + 1);
                rows[end++] = farEnds[edge];
            }
            work[farEnds[edge]] += edgeWeights[edge];
        }
        columnStarts[place + 1] = end;
        factors = DoubleArrays.grow(factors, end + 1);
        IntArrays.quickSort(rows, start, end, (a, b) -> Double.compare(work[b], work[a]));
        // Heaviest first, so factors[i] can hold the weight of the neighbours up to i while the tree is drawn.
        double total = 0;
        for (int i = start; i < end; i++) {
            total += work[rows[i]];
            factors[i] = total;
        }
        total += leaks[place];
        for (int i = start + 1; i < end; i++) {
            double draw = random.nextDouble() * factors[i - 1];
            int partner = start;
            while (factors[partner] < draw) {
                partner++;
            }
            link(freed.getInt(i - start), rows[i], rows[partner], work[rows[i]] * (factors[i - 1] / total));
        }
        for (int i = start; i < end; i++) {
            factors[i] = work[rows[i]] / total;
            leaks[rows[i]] += factors[i] * leaks[place];
            work[rows[i]] = 0;
        }
        inversePivots[place] = 1 / total;
    }

    void solve(double[] load, double[] solution) {
        int size = vertexAt.length;
        for (int place = 0; place < size; place++) {
            work[place] = load[vertexAt[place]];
        }
        for (int place = 0; place < size; place++) {
            double carried = work[place];
            for (int i = columnStarts[place]; i < columnStarts[place + 1]; i++) {
                work[rows[i]] += factors[i] * carried;
            }
        }
        for (int place = size - 1; place >= 0; place--) {
            double value = work[place] * inversePivots[place];
            for (int i = columnStarts[place]; i < columnStarts[place + 1]; i++) {
                value += factors[i] * work[rows[i]];
            }
            work[place] = value;
            solution[vertexAt[place]] = value;
        }
    }
}

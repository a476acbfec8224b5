package dev.catchment.solver.discrete;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A table of costs as a source, with no geometry at all. A cluster is a run of rows, and takes the costs of its first. */
record TableSource(long[] supplies, double[][] costs) implements CostSource {
    /** Few costs, so that ties are everywhere, and with some pairs not allowed if that is asked for. */
    static TableSource random(Random random, int units, int sites, double forbidden) {
        int heaviest = random.nextBoolean() ? 1 : 50;
        int distinct = new int[] {1, 3, 1000}[random.nextInt(3)];
        double[][] costs = new double[units][sites];
        for (double[] row : costs) {
            Arrays.setAll(
                    row,
                    site -> random.nextDouble() < forbidden ? Double.POSITIVE_INFINITY : 1 + random.nextInt(distinct));
        }
        return new TableSource(random.longs(units, 1, heaviest + 1).toArray(), costs);
    }

    @Override
    public int finestDepth() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(supplies.length - 1);
    }

    private int span(int depth) {
        return 1 << (finestDepth() - depth);
    }

    @Override
    public int size(int depth) {
        return (supplies.length - 1) / span(depth) + 1;
    }

    @Override
    public long supply(int depth, int unit) {
        return Arrays.stream(supplies, unit * span(depth), Math.min(supplies.length, (unit + 1) * span(depth)))
                .sum();
    }

    @Override
    public int firstChild(int depth, int unit) {
        return Math.min(size(depth + 1), 2 * unit);
    }

    @Override
    public View at(int depth) {
        return new View() {
            @Override
            public double cost(int unit, int site) {
                return costs[unit * span(depth)][site];
            }

            /** It lists no more than it must, which is the hardest for the solver. */
            @Override
            public void listCheapest(int from, int to, double[] prices, double margin, Visitor visitor) {
                for (int unit = from; unit < to; unit++) {
                    double[] row = costs[unit * span(depth)];
                    double least = IntStream.range(0, row.length)
                            .mapToDouble(site -> row[site] - prices[site])
                            .min()
                            .orElseThrow();
                    int[] sites = IntStream.range(0, row.length)
                            .filter(site -> Double.isFinite(row[site]) && row[site] - prices[site] <= least + margin)
                            .toArray();
                    double[] listed =
                            Arrays.stream(sites).mapToDouble(site -> row[site]).toArray();
                    visitor.list(
                            unit,
                            sites.length,
                            Arrays.copyOf(sites, sites.length + 1),
                            Arrays.copyOf(listed, sites.length + 1));
                }
            }
        };
    }
}

package dev.catchment.solver.annealing;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.PhaseLog;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Evaluation;
import dev.catchment.solver.search.Prices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The entropic dual: the minimum over the sites is replaced by the soft minimum −ε log Σ exp((aᵢ − cᵢ) / ε), taken at the
 * centres of boxes (Peyré and Cuturi, <i>Computational Optimal Transport</i>, 2019, sections 4.4 and 5.3). It is smooth,
 * and every listed site has mass, whatever the cost and the density. ε is the <em>temperature</em>.
 */
final class SmoothedObjective implements DualObjective {
    /** The softmax changes beyond recognition once a price has moved by this many temperatures. */
    private static final double TRUSTED_TEMPERATURES = 4;

    private static final double LEAST_TRUST = 0.02;
    /** Where boxes are few, each clique gets several random trees, so that a site has about this many edges. */
    private static final long EDGES_PER_SITE = 64;

    private static final int MOST_TREES = 8;

    private final List<SampleTile> tiles;
    private final Prices listed;
    private final double temperature;
    private final PhaseLog log;
    private final Workers workers;

    /** The dual over tiles that were listed for some prices.  */
    SmoothedObjective(List<SampleTile> tiles, Prices listed, double temperature, PhaseLog log, Workers workers) {
        this.log = log;
        this.tiles = tiles;
        this.listed = listed;
        this.temperature = temperature;
        this.workers = workers;
    }

    double temperature() {
        return temperature;
    }

    long boxes() {
        return tiles.stream().mapToLong(tile -> tile.masses.size()).sum();
    }

    long entries() {
        return tiles.stream().mapToLong(tile -> tile.candidates.size()).sum();
    }

    /** The plain dual over the boxes' centres, at the prices of the lists, if the sites are due these masses. */
    double dualValue(double[] dues) {
        return tiles.stream().mapToDouble(tile -> tile.leastExcess).sum()
                + IntStream.range(0, dues.length)
                        .mapToDouble(site -> listed.get(site) * dues[site])
                        .sum();
    }

    @Override
    public SoftPlan evaluate(Prices prices) {
        log.count();
        double[] step = prices.minus(listed);
        return new SoftPlan(step, workers.map(tiles.size(), i -> tiles.get(i).evaluate(step, temperature)));
    }

    /** Every box's soft shares. */
    final class SoftPlan implements Evaluation {
        private final double[] moved;
        private final List<SampleTile.Part> parts;
        private final double[] masses = new double[listed.size()];
        private final double[] blurs = new double[listed.size()];

        private SoftPlan(double[] moved, List<SampleTile.Part> parts) {
            this.moved = moved;
            this.parts = parts;
            for (int i = 0; i < parts.size(); i++) {
                int[] sites = tiles.get(i).sites;
                for (int own = 0; own < sites.length; own++) {
                    masses[sites[own]] += parts.get(i).masses()[own];
                    blurs[sites[own]] += parts.get(i).blurs()[own];
                }
            }
        }

        List<SampleTile> tiles() {
            return tiles;
        }

        float[] shares(int tile) {
            return parts.get(tile).shares();
        }

        /** The mass that a site shares with others. */
        double blur(int site) {
            return blurs[site];
        }

        /** Of all the mass that is shared, the part in boxes that are too wide for the temperature. */
        double coarseShare() {
            return parts.stream().mapToDouble(SampleTile.Part::coarseBlur).sum()
                    / Arrays.stream(blurs).sum();
        }

        @Override
        public double[] masses() {
            return masses;
        }

        @Override
        public Borders borders() {
            int trees = (int) Math.min(MOST_TREES, 1 + EDGES_PER_SITE * masses.length / (entries() + 1));
            return Borders.concat(
                    workers.map(tiles.size(), i -> tiles.get(i).borders(parts.get(i), masses, trees, temperature)));
        }

        /** A site that is still off once it has moved by twice the radius lacks the right lists, and must not run away. */
        @Override
        public double trustRadius(int site) {
            double radius = TRUSTED_TEMPERATURES * temperature;
            return Math.max(radius * LEAST_TRUST, masses[site] > 0 ? radius - Math.abs(moved[site]) / 2 : 0);
        }
    }
}

package dev.catchment.solver.diagram;

import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Evaluation;
import dev.catchment.solver.search.Prices;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The dual over whole cells. An evaluation first brings the lists of neighbours up to date. Each <em>shard</em>, a run
 * of cells, is then weighed from the prices and its own lists alone, and the shards are added up in order.
 */
public final class CellObjective {
    private final Model model;
    private final Diagram diagram;
    private final Workers workers;

    /** The last lists, which make the next quick to find. */
    private Neighbors neighbors;

    private @Nullable Prices listed;

    private record Weights(double[] masses, Borders borders, boolean isConvex) implements Evaluation {}

    private record Shard(double[] masses, Borders borders) {}

    public CellObjective(Model model, Diagram diagram, Workers workers) {
        this.model = model;
        this.diagram = diagram;
        this.workers = workers;
        neighbors = Neighbors.guess(model);
    }

    /** The lists of neighbours at some prices. */
    public Neighbors neighborsAt(Prices prices) {
        if (listed == null
                || !Arrays.equals(prices.bases(), listed.bases())
                || !Arrays.equals(prices.nudges(), listed.nudges())) {
            PricedSites sites = PricedSites.all(model, prices);
            neighbors = NeighborSearch.run(
                    model, sites, neighbors, () -> diagram.cutter(model, sites, new Fidelity(1, 1)), workers);
            listed = prices;
        }
        return neighbors;
    }

    /** The dual, with borders followed so closely. */
    public DualObjective at(Fidelity fidelity) {
        return prices -> evaluate(prices, fidelity);
    }

    private Weights evaluate(Prices prices, Fidelity fidelity) {
        PricedSites sites = PricedSites.all(model, prices);
        Neighbors lists = neighborsAt(prices);
        List<Shard> shards =
                workers.map((sites.size() - 1) / Neighbors.SHARD + 1, shard -> weigh(shard, sites, lists, fidelity));
        double[] masses = new double[prices.size()];
        int image = 0;
        for (Shard shard : shards) {
            for (double mass : shard.masses) {
                masses[model.images().owners()[image++]] += mass;
            }
        }
        if (sites.unserved() != PricedSites.NONE) {
            masses[sites.unserved()] = Math.max(0, 1 - Sums.of(masses));
        }
        return new Weights(
                masses,
                Borders.concat(shards.stream().map(Shard::borders).toList()),
                model.costs().isSquared() && model.capacities().isExact());
    }

    private Shard weigh(int shard, PricedSites sites, Neighbors lists, Fidelity fidelity) {
        int first = shard * Neighbors.SHARD;
        double[] masses = new double[Math.min(Neighbors.SHARD, sites.size() - first)];
        int[] owners = model.images().owners();
        IntArrayList pairs = new IntArrayList();
        DoubleArrayList conductances = new DoubleArrayList();
        Cutter cutter = diagram.cutter(model, sites, fidelity);
        for (int i = 0; i < masses.length; i++) {
            workers.checkpoint(i);
            int cell = first + i;
            int[] rivals = lists.of(cell);
            if (!lists.isEmpty(cell) && cutter.cut(cell, rivals, 0, rivals.length)) {
                masses[i] = cutter.weigh((rival, conductance, doubt) -> {
                    // Each border is taken from one side. Unserved ground has the last number.
                    if (conductance > 0 && owners[rival] > owners[cell]) {
                        pairs.add(owners[cell]);
                        pairs.add(owners[rival]);
                        conductances.add(conductance);
                    }
                });
            }
        }
        return new Shard(masses, new Borders(pairs.toIntArray(), conductances.toDoubleArray(), new double[0]));
    }
}

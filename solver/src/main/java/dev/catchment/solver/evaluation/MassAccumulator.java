package dev.catchment.solver.evaluation;

import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.model.Images;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Kinks;
import dev.catchment.solver.search.Prices;
import java.util.List;

/** One task's part of an evaluation: it cuts boxes, and adds up their pieces. Candidates are indexes into its sites. */
abstract sealed class MassAccumulator permits PlaneAccumulator {
    final int[] sites;
    final double[] sensitivities;
    final KinkFinder kinks = new KinkFinder();
    private final Sums masses;
    private final Pairs borders;
    private double riseSum;
    private long cuts;

    MassAccumulator(int[] sites) {
        this.sites = sites;
        masses = new Sums(sites.length);
        sensitivities = new double[sites.length];
        borders = new Pairs(2 * sites.length);
    }

    /** The kind that cuts as the interior stage will.  */
    static MassAccumulator of(Model model, int[] sites, Prices allPrices, double tieBreak) {
        Prices prices = allPrices.pick(model.images().sitesOf(sites));
        return new PlaneAccumulator(model.costs(), sites, prices, tieBreak);
    }

    /**
     * Shares a box among a range of a list.
     *
     * @param pruned whether the list has just been pruned for this box, with no margin
     */
    abstract void cut(Extent box, double mass, int[] list, int from, int to, boolean pruned);

    final void add(int owner, double mass) {
        masses.add(owner, mass);
    }

    final void addBorder(int one, int other, double conductance, double rise) {
        borders.add(one, other, conductance, 0);
        riseSum += rise;
        cuts++;
    }

    /** Adds up the parts, in order, on top of the masses that are already placed. */
    static CutEvaluation merge(Model model, List<MassAccumulator> parts, double[] placed, double tieBreak) {
        Images images = model.images();
        Sums masses = new Sums(placed.length);
        masses.addAll(placed);
        double[] sensitivities = new double[placed.length];
        double riseSum = 0;
        long cuts = 0;
        for (MassAccumulator part : parts) {
            for (int i = 0; i < part.sites.length; i++) {
                masses.add(images.owners()[part.sites[i]], part.masses.get(i));
                sensitivities[images.owners()[part.sites[i]]] += part.sensitivities[i];
            }
            riseSum += part.riseSum;
            cuts += part.cuts;
        }
        Borders borders = Borders.concat(parts.stream()
                .map(part -> part.borders.toBorders().renamed(images.sitesOf(part.sites)))
                .toList());
        Kinks kinks =
                KinkFinder.merge(model, parts.stream().map(part -> part.kinks).toList(), tieBreak);
        return new CutEvaluation(
                masses.toArray(),
                sensitivities,
                borders,
                kinks,
                riseSum / Math.max(1, cuts),
                model.cutting() == Cutting.BISECTORS && model.capacities().isExact());
    }
}

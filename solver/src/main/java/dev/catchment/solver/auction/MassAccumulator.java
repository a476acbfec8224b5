package dev.catchment.solver.auction;

import dev.catchment.solver.cells.ArcCutter;
import dev.catchment.solver.cells.Cutter;
import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Piece;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** One task's part of a {@link Balance}. Sites are indexes into its own list. */
final class MassAccumulator {
    private final int[] sites;
    private final int dimension;
    private final Cutter cutter;
    private final Sums masses;
    private final double[] drifts;
    private final Pairs borders;
    private double riseSum;
    private long cuts;

    MassAccumulator(int[] sites, Costs costs) {
        this.sites = sites;
        dimension = costs.frame().dimension();
        cutter = new Cutter(costs);
        masses = new Sums(sites.length);
        drifts = new double[sites.length];
        borders = new Pairs(2 * sites.length);
    }

    int[] sites() {
        return sites;
    }

    Cutter cutter() {
        return cutter;
    }

    void addWhole(int owner, double mass, double massDrift) {
        masses.add(owner, mass);
        drifts[owner] += massDrift;
    }

    /**
     * Shares out the box that the cutter holds, whose contenders are in the list from index {@code from}.
     *
     * @param planeDrifts per contender, the derivative of its plane by the easing; empty at easing 0
     */
    void addCut(int[] list, int from, double mass, double massDrift, Planes planeDrifts) {
        int count = cutter.liveCount();
        // The leader gets what the others leave, which saves its cut.
        double left = cutter.rooms().share();
        for (int i = 1; i < count; i++) {
            int own = cutter.live(i);
            double share = cutter.cut(own);
            if (share > 0) {
                left -= share;
                addWhole(list[from + own], mass * share, massDrift * share);
                addFacets(own, list, from, mass, planeDrifts);
            }
        }
        addWhole(list[from + cutter.live(0)], mass * left, massDrift * left);
    }

    private void addFacets(int own, int[] list, int from, double mass, Planes planeDrifts) {
        Piece piece = cutter.piece();
        for (int facet = 0; facet < piece.facetCount(); facet++) {
            int rival = piece.label(facet);
            if (rival != cutter.live(0) && rival < own) {
                continue;
            }
            double conductance = mass * piece.conductance(facet);
            borders.add(list[from + own], list[from + rival], conductance, 0);
            cutter.difference(own, rival);
            riseSum += cutter.rise();
            cuts++;
            if (planeDrifts.size() > 0) {
                double lead = planeDrifts.offset(rival) - planeDrifts.offset(own);
                for (int axis = 0; axis < dimension; axis++) {
                    lead += (planeDrifts.slope(rival, axis) - planeDrifts.slope(own, axis))
                            * piece.facetCenter(facet, axis);
                }
                drifts[list[from + own]] += conductance * lead;
                drifts[list[from + rival]] -= conductance * lead;
            }
        }
    }

    /** Shares out the box that an arc cutter holds, whose contenders are in the list from index {@code from}. */
    void addArcs(ArcCutter arcs, int[] list, int from, double mass, double massDrift) {
        int leader = arcs.live(0);
        double left = 1;
        for (int i = 1; i < arcs.liveCount(); i++) {
            int own = arcs.live(i);
            double share = arcs.cut(own);
            if (share <= 0) {
                continue;
            }
            left -= share;
            addWhole(list[from + own], mass * share, massDrift * share);
            for (int border = 0; border < arcs.piece().borderCount(); border++) {
                int rival = arcs.piece().label(border);
                if ((rival == leader || rival > own) && arcs.conductance(border) > 0) {
                    borders.add(list[from + own], list[from + rival], mass * arcs.conductance(border), 0);
                    riseSum += arcs.rise(border);
                    cuts++;
                }
            }
        }
        addWhole(list[from + leader], mass * left, massDrift * left);
    }

    /** Adds up sheets, in order, on top of the masses that are already placed. */
    static Balance merge(List<MassAccumulator> sheets, double[] placed) {
        Sums masses = new Sums(placed.length);
        masses.addAll(placed);
        double[] drifts = new double[placed.length];
        IntArrayList pairs = new IntArrayList(8 * placed.length);
        DoubleArrayList weights = new DoubleArrayList(4 * placed.length);
        double riseSum = 0;
        long cuts = 0;
        for (MassAccumulator sheet : sheets) {
            for (int i = 0; i < sheet.sites.length; i++) {
                masses.add(sheet.sites[i], sheet.masses.get(i));
                drifts[sheet.sites[i]] += sheet.drifts[i];
            }
            // A border that crosses two sheets stays two entries, which a Laplacian takes as their sum.
            Borders borders = sheet.borders.toBorders();
            for (int site : borders.pairs()) {
                pairs.add(sheet.sites[site]);
            }
            weights.addElements(weights.size(), borders.weights());
            riseSum += sheet.riseSum;
            cuts += sheet.cuts;
        }
        return new Balance(
                masses.toArray(),
                drifts,
                new Borders(pairs.toIntArray(), weights.toDoubleArray(), new double[0]),
                riseSum / Math.max(1, cuts));
    }
}

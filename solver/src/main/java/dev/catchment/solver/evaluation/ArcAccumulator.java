package dev.catchment.solver.evaluation;

import dev.catchment.solver.cells.ArcCutter;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.search.Prices;

/** Adds up boxes that are cut along arcs. */
final class ArcAccumulator extends MassAccumulator {
    private final ArcCutter cutter;

    ArcAccumulator(Costs costs, int[] sites, Prices prices) {
        super(sites);
        cutter = new ArcCutter(costs.chart(), sites, prices);
    }

    @Override
    void cut(Extent box, double mass, int[] list, int from, int to, boolean pruned) {
        if (pruned) {
            cutter.load(box, list, from, to);
        } else {
            cutter.loadAndPrune(box, list, from, to);
        }
        // The leader gets what the others leave, which saves its cut.
        int leader = cutter.live(0);
        double left = 1;
        for (int i = 1; i < cutter.liveCount(); i++) {
            int own = cutter.live(i);
            double share = cutter.cut(own);
            if (share <= 0) {
                continue;
            }
            left -= share;
            add(list[from + own], mass * share);
            for (int border = 0; border < cutter.piece().borderCount(); border++) {
                int rival = cutter.piece().label(border);
                if ((rival == leader || rival > own) && cutter.conductance(border) > 0) {
                    addBorder(
                            list[from + own],
                            list[from + rival],
                            mass * cutter.conductance(border),
                            cutter.rise(border));
                }
            }
        }
        add(list[from + leader], mass * left);
    }
}

package dev.catchment.solver.auction;

import dev.catchment.solver.cells.Blend;
import dev.catchment.solver.cells.LinearRegions;
import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Extent;
import org.jspecify.annotations.Nullable;

/** Shares boxes out on a sheet by planes that are worked out afresh. Candidates are indexes into the sheet's sites. */
final class FlatCuts {
    private final MassAccumulator sheet;
    private final int[] sites;
    private final double[] prices;
    private final double[] nudges;
    private final Blend blend;
    private final @Nullable Blend drift;
    private final TaylorModel taylor;
    private final Planes planes;
    private final Planes drifts;

    /** Cuts under a blend, whose derivative by the easing is the drift, or null at easing 0. */
    FlatCuts(Costs costs, MassAccumulator sheet, double[] prices, double[] nudges, Blend blend, @Nullable Blend drift) {
        this.sheet = sheet;
        this.prices = prices;
        this.nudges = nudges;
        this.blend = blend;
        this.drift = drift;
        sites = sheet.sites();
        taylor = new TaylorModel(costs.frame().dimension());
        planes = new Planes(costs, 16);
        drifts = new Planes(costs, 16);
    }

    void add(Extent box, int[] list, int from, int to, double mass, double massDrift) {
        LinearRegions rooms = sheet.cutter().rooms();
        for (int room = rooms.divide(box, sites, list, from, to) - 1; room >= 0; room--) {
            rooms.enter(room);
            planes.clear();
            drifts.clear();
            for (int i = from; i < to; i++) {
                int site = sites[list[i]];
                rooms.expand(site, taylor);
                planes.add(box, site, taylor, prices[list[i]], blend);
                if (drift != null) {
                    drifts.add(box, site, taylor, 0, drift);
                }
            }
            sheet.cutter().load(planes, 0, to - from, list, from, nudges);
            sheet.addCut(list, from, mass, massDrift, drifts);
        }
    }
}

package dev.catchment.solver.evaluation;

import dev.catchment.solver.cells.PlaneCutter;
import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Piece;
import dev.catchment.solver.search.Prices;

/** Adds up boxes that are cut by planes. */
final class PlaneAccumulator extends MassAccumulator {
    private final Costs costs;
    private final PlaneCutter cutter;
    private final boolean tied;
    private final Kernel kernel;
    private final double[] point;
    private final Runnable addRegion = this::addRegion;
    private Extent box;
    private double mass;
    private int[] list = new int[0];
    private int from;

    PlaneAccumulator(Costs costs, int[] sites, Prices prices, double tieBreak) {
        super(sites);
        this.costs = costs;
        kernel = costs.kernel();
        cutter = new PlaneCutter(costs, sites, prices, tieBreak);
        tied = tieBreak > 0;
        point = new double[costs.frame().dimension()];
        box = costs.frame().domain();
    }

    @Override
    void cut(Extent newBox, double newMass, int[] newList, int newFrom, int to, boolean pruned) {
        focus(newBox, newMass, newList, newFrom);
        cutter.visit(box, list, from, to, false, addRegion);
    }

    /** Shares out a box whose planes were worked out before, and start at the given place in a table. */
    void cut(Extent newBox, double newMass, int[] newList, int newFrom, int to, Planes planes, int first) {
        focus(newBox, newMass, newList, newFrom);
        cutter.load(box, planes, first, to - from, list, from);
        addRegion();
    }

    private void focus(Extent newBox, double newMass, int[] newList, int newFrom) {
        box = newBox;
        mass = newMass;
        list = newList;
        from = newFrom;
    }

    /** The leader gets what the others leave, which saves its cut. */
    private void addRegion() {
        double left = cutter.regionShare();
        for (int i = 1; i < cutter.liveCount(); i++) {
            int own = cutter.live(i);
            double share = cutter.cut(own);
            if (share > 0) {
                left -= share;
                add(list[from + own], mass * share);
                addFacets(own);
            }
        }
        add(list[from + cutter.live(0)], mass * left);
    }

    private void addFacets(int own) {
        Piece piece = cutter.piece();
        for (int facet = 0; facet < piece.facetCount(); facet++) {
            int rival = piece.label(facet);
            if (rival != cutter.live(0) && rival < own) {
                continue;
            }
            double conductance = mass * piece.conductance(facet);
            cutter.difference(own, rival);
            addBorder(list[from + own], list[from + rival], conductance, cutter.rise());
            if (tied) {
                for (int axis = 0; axis < point.length; axis++) {
                    point[axis] = box.center[axis] + box.half[axis] * piece.facetCenter(facet, axis);
                }
                double lead = costs.tieBreak(point, sites[list[from + rival]])
                        - costs.tieBreak(point, sites[list[from + own]]);
                sensitivities[list[from + own]] += conductance * lead;
                sensitivities[list[from + rival]] -= conductance * lead;
                addKink(own, rival, lead);
                addKink(rival, own, -lead);
            }
        }
    }

    /**
     * A norm is the greatest of its planes. At a point of a border, the loser's plane with the gainer's slope lies below its
     * cost, and the two tie once the gainer's price has made up that difference.
     */
    private void addKink(int gainer, int loser, double lead) {
        int site = sites[list[from + loser]];
        if (costs.cutting() == Cutting.LINEAR_REGIONS
                && !kernel.isConstant(site)
                && !kernel.isConstant(sites[list[from + gainer]])) {
            double headroom = 0;
            for (int axis = 0; axis < point.length; axis++) {
                double turn = (cutter.taylor(loser).slope[axis] - cutter.taylor(gainer).slope[axis]) / box.half[axis];
                headroom += turn * (point[axis] - kernel.position(site, axis));
            }
            if (headroom > 0) {
                kinks.add(sites[list[from + gainer]], site, headroom, lead);
            }
        }
    }
}

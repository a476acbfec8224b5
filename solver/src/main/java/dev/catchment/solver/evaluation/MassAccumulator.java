package dev.catchment.solver.evaluation;

import dev.catchment.solver.cells.PlaneCutter;
import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Piece;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.model.Images;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Kinks;
import dev.catchment.solver.search.Prices;
import java.util.List;

/** One task's part of an evaluation: it cuts boxes, and adds up their pieces. Candidates are indexes into its sites. */
final class MassAccumulator {
    private final int[] sites;
    private final double[] sensitivities;
    private final KinkFinder kinks = new KinkFinder();
    private final Sums masses;
    private final Pairs borders;
    private double riseSum;
    private long cuts;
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

    MassAccumulator(Model model, int[] sites, Prices allPrices, double tieBreak) {
        this.sites = sites;
        masses = new Sums(sites.length);
        sensitivities = new double[sites.length];
        borders = new Pairs(2 * sites.length);
        costs = model.costs();
        kernel = costs.kernel();
        cutter = new PlaneCutter(costs, sites, allPrices.pick(model.images().sitesOf(sites)), tieBreak);
        tied = tieBreak > 0;
        point = new double[costs.frame().dimension()];
        box = costs.frame().domain();
    }

    /** Shares a box among a range of a list. */
    void cut(Extent newBox, double newMass, int[] newList, int newFrom, int to) {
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

    void add(int owner, double mass) {
        masses.add(owner, mass);
    }

    private void addBorder(int one, int other, double conductance, double rise) {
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

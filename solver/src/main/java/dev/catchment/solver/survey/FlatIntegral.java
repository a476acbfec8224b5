package dev.catchment.solver.survey;

import dev.catchment.solver.Point;
import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.density.Sweep;
import dev.catchment.solver.diagram.Diagram;
import dev.catchment.solver.diagram.FlatCutter;
import dev.catchment.solver.diagram.Outline;
import dev.catchment.solver.diagram.PricedSites;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * Integrates the cost over a cell in two dimensions. Its {@link Chain} is split at the density's steps, and wherever
 * else a rule needs it. A block of whole pixels is left to a {@link BoxIntegral}, so that only the border is cut into
 * pixels.
 */
final class FlatIntegral extends CellIntegral {
    /** However light a part of a cell is, it may err as much as this share of the cell may. */
    private static final double LEAST_SHARE = 1.0 / 1024;

    private final FlatCutter cutter;
    private final Workers workers;
    private final Sweep sweep;
    private final boolean even;
    private final boolean flat;
    private final double allowed;
    private final Bisection bisection;
    private final RadialFlux flux;
    private final FanCubature cubature;
    private final List<Halves> halves = new ArrayList<>();
    private final Extent uncropped = new Extent(2);
    private final double[] point = new double[2];
    private double leastMass;
    private int steps;
    private boolean late;

    /** Scratch space for one depth of the splitting. */
    private record Halves(Extent box, Chain lower, Chain upper) {}

    FlatIntegral(
            Model model,
            Diagram diagram,
            PricedSites sites,
            FlatCutter cutter,
            LevelParameters parameters,
            Workers workers) {
        super(model, sites, parameters, workers);
        this.cutter = cutter;
        this.workers = workers;
        sweep = measure.sweep();
        even = measure.isPiecewiseEven();
        flat = diagram != Diagram.GEODESIC;
        allowed = parameters.tightening() * model.integrationBudget() * parameters.costScale();
        bisection = new Bisection(measure);
        flux = new RadialFlux(model.costs());
        cubature = new FanCubature(model, diagram);
    }

    @Override
    void integrate() {
        leastMass = LEAST_SHARE * model.capacities().typical(model.images().owners()[site]);
        Outline outline = cutter.outline();
        totals.regret = outline.regret();
        cutter.forEachImage(chain -> {
            add(chain);
            for (int piece = 0; piece < chain.size(); piece++) {
                if (shows(outline.rival(piece))) {
                    borderBoxes.follow(chain, piece, cell, outline.rival(piece));
                }
            }
        });
    }

    /**
     * Adds the part of a chain's inside that is in the domain. Longitudes are averaged on the site's side of the globe.
     */
    private void add(Chain chain) {
        Extent window = model.frame().domain();
        if (flat) {
            crop(chain, window, 0);
            return;
        }
        double east = window.max[0];
        Point position = model.images().positions().get(site);
        double antimeridian = position.get(0)
                + 180
                + model.periods().turn(position.get(0) + 180, model.frame().toUser(window.center));
        double seam = model.frame().toFrame(0, antimeridian);
        for (double end : window.spans(0, seam) ? new double[] {seam, east} : new double[] {east}) {
            window.set(0, window.min[0], end);
            double before = totals.mass;
            crop(chain, window, 0);
            double turn = model.periods().turn(model.toUser(0, window.center[0]), position);
            totals.moment[0] += (totals.mass - before) * turn / model.frame().unit();
            window.min[0] = end;
        }
    }

    private Halves halves(int depth) {
        while (depth >= halves.size()) {
            halves.add(new Halves(new Extent(2), new Chain(), new Chain()));
        }
        return halves.get(depth);
    }

    /** Takes off what lies beyond each side of a window in turn. */
    private void crop(Chain chain, Extent window, int side) {
        Halves parts = halves(side);
        if (side == 4) {
            descend(chain, window, side);
            return;
        }
        int axis = side / 2;
        boolean least = side % 2 == 0;
        if (side == 0) {
            chain.enclose(uncropped);
        }
        if (least ? uncropped.min[axis] >= window.min[axis] : uncropped.max[axis] <= window.max[axis]) {
            crop(chain, window, side + 1);
        } else {
            chain.split(axis, least ? window.min[axis] : window.max[axis], parts.lower, parts.upper);
            crop(least ? parts.upper : parts.lower, window, side + 1);
        }
    }

    private void descend(Chain chain, Extent within, int depth) {
        Halves parts = halves(depth);
        Extent box = parts.box;
        if (chain.size() < 2 || !box.overlap(chain.enclose(box), within)) {
            return;
        }
        if (steps++ % BatchBuilder.BOXES_PER_BATCH == 0) {
            late = workers.isLate();
        }
        boolean last = !Bisection.isPossible(box, depth);
        boolean stepped = !last && measure.hasSteps(box);
        if (chain.followsSides(box)) {
            double winding = Math.rint(chain.area() / box.volume());
            if (winding == 0 || (even && flat) || (stepped && !kernel.isNear(box, site))) {
                addBox(box, winding);
                return;
            }
        }
        if (stepped) {
            bisection.choose(box);
        } else if (addPart(chain, box, last)) {
            return;
        }
        int axis = stepped ? bisection.axis() : cubature.worstAxis();
        double cut = stepped ? bisection.cut() : box.center[axis];
        double max = box.max[axis];
        chain.split(axis, cut, parts.lower, parts.upper);
        box.set(axis, box.min[axis], cut);
        descend(parts.lower, box, depth + 1);
        box.set(axis, cut, max);
        descend(parts.upper, box, depth + 1);
    }

    /** Adds a chain's inside, unless it must be split first. Out of time, its error is counted but not driven down. */
    private boolean addPart(Chain chain, Extent box, boolean last) {
        double density = measure.at(box.center);
        if (even && density == 0) {
            return true;
        } else if (even && flat) {
            flux.add(chain, density, site, allowed, totals);
        } else {
            double mass = even ? density * chain.area() : sweep.inside(chain);
            double allowance = last || late ? Double.POSITIVE_INFINITY : allowed * (Math.abs(mass) + leastMass);
            if (!cubature.add(chain, box, mass, site, allowance, totals)) {
                return false;
            }
        }
        if ((density > 0 || measure.mass(box) > 0) && kernel.ceiling(box, site) > totals.farthest) {
            reachVertices(chain);
        }
        return true;
    }

    private void reachVertices(Chain chain) {
        for (int piece = 0; piece < chain.size(); piece++) {
            point[0] = chain.start(piece, 0);
            point[1] = chain.start(piece, 1);
            totals.farthest = Math.max(totals.farthest, kernel.at(point, site));
        }
    }
}

package dev.catchment.solver.survey;

import dev.catchment.solver.diagram.Cone;
import dev.catchment.solver.diagram.PolyhedronCutter;
import dev.catchment.solver.diagram.PricedSites;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Polyhedron;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Integrates the squared cost over a polyhedron, from the boxes and cones that its cutter divides it into. */
final class SolidIntegral extends CellIntegral implements PolyhedronCutter.PartVisitor {
    /** The relative error that rounding can cause in a cone, with a wide margin. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    private final PolyhedronCutter cutter;
    private final double weight;
    private final double[] point = new double[3];

    /** A rival that the current part shows a border with, or none. */
    private int shown = PricedSites.NONE;

    SolidIntegral(
            Model model, PricedSites sites, PolyhedronCutter cutter, LevelParameters parameters, Workers workers) {
        super(model, sites, parameters, workers);
        this.cutter = cutter;
        weight = model.costs().totalWeight();
    }

    @Override
    void integrate() {
        cutter.integrate(this);
    }

    @Override
    public void box(Extent box) {
        addBox(box, 1);
    }

    @Override
    public void cone(Cone cone, int rival) {
        totals.add(cone.mass, weight * cone.squares, ROUNDING * weight * Math.abs(cone.squares));
        for (int axis = 0; axis < 3; axis++) {
            totals.moment[axis] += cone.moment[axis] + cone.mass * kernel.position(site, axis);
        }
        shown = shows(rival) ? rival : shown;
    }

    @Override
    public void part(Polyhedron part, double doubt) {
        for (int vertex = 0; vertex < part.size(); vertex++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = part.coordinate(vertex, axis);
            }
            totals.farthest = Math.max(totals.farthest, kernel.at(point, site));
            if (shown != PricedSites.NONE && part.isOnCut(vertex)) {
                borderBoxes.add(point, cell, shown);
            }
        }
        shown = PricedSites.NONE;
        totals.error += doubt * totals.farthest;
        totals.estimated |= doubt > 0;
    }
}

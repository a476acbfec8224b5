package dev.catchment.solver.survey;

import dev.catchment.solver.diagram.PolyhedronCutter;
import dev.catchment.solver.diagram.PricedSites;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Polyhedron;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Integrates the squared cost over a polyhedron, in closed form on each of its tetrahedra. */
final class SolidIntegral extends CellIntegral implements PolyhedronCutter.PartVisitor {
    private final PolyhedronCutter cutter;
    private final double weight;
    private final double[] point = new double[3];

    SolidIntegral(
            Model model, PricedSites sites, PolyhedronCutter cutter, LevelParameters parameters, Workers workers) {
        super(model, sites, parameters, workers);
        this.cutter = cutter;
        weight = model.costs().totalWeight();
    }

    @Override
    void integrate() {
        cutter.forEachPart(this);
    }

    @Override
    public void box(Extent box) {
        addBox(box, 1);
    }

    @Override
    public void part(Polyhedron part, double density) {
        part.triangulate((rival, first, second, third) -> {
            double mass = density * part.cone(first, part.normal(first, second, third, point));
            double squares = 0;
            for (int axis = 0; axis < 3; axis++) {
                double own = kernel.position(site, axis);
                double a = part.coordinate(0, axis) - own;
                double b = part.coordinate(first, axis) - own;
                double c = part.coordinate(second, axis) - own;
                double d = part.coordinate(third, axis) - own;
                double sum = a + b + c + d;
                squares += a * a + b * b + c * c + d * d + sum * sum;
                totals.moment[axis] += mass * (own + sum / 4);
                point[axis] = own + (b + c + d) / 3;
            }
            totals.add(mass, mass * weight * squares / 20, 0);
            if (shows(rival)) {
                borderBoxes.add(point, cell, rival);
            }
        });
        for (int vertex = 0; vertex < part.size(); vertex++) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = part.coordinate(vertex, axis);
            }
            totals.farthest = Math.max(totals.farthest, kernel.at(point, site));
        }
    }
}

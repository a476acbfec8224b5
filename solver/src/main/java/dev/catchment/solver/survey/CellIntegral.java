package dev.catchment.solver.survey;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.diagram.PricedSites;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Integrates the cost over each cell that a cutter has just weighed, and notes where its borders run. */
abstract sealed class CellIntegral permits FlatIntegral, SolidIntegral {
    final Model model;
    final PricedSites sites;
    final Measure measure;
    final Kernel kernel;
    final CellTotals totals;
    final BorderBoxes borderBoxes;

    /** The cell, as an index into the sites. */
    int cell;

    /** The image of its site. */
    int site;

    private final BoxIntegral wholeBoxes;
    private final FarthestCost farthest;

    CellIntegral(Model model, PricedSites sites, LevelParameters parameters, Workers workers) {
        this.model = model;
        this.sites = sites;
        measure = model.measure();
        kernel = model.costs().kernel();
        totals = new CellTotals(model.dimension());
        borderBoxes = new BorderBoxes(model, parameters.resolution());
        wholeBoxes = new BoxIntegral(model, parameters, workers);
        farthest = new FarthestCost(model);
    }

    /** The integrals over a cell. They are good until the next call. */
    final CellTotals over(int weighed) {
        cell = weighed;
        site = sites.image(cell);
        totals.clear();
        integrate();
        return totals;
    }

    abstract void integrate();

    /** Whether the border with a rival is this cell's to show. Each is shown from one side. */
    final boolean shows(int rival) {
        return rival >= 0 && (sites.image(rival) > site || rival == sites.unserved());
    }

    /** Adds a box so many times. */
    final void addBox(Extent box, double times) {
        double mass = times == 0 ? 0 : measure.mass(box);
        if (mass > 0) {
            wholeBoxes.run(box, site);
            totals.add(times * mass, times * wholeBoxes.cost(), Math.abs(times) * wholeBoxes.error());
            for (int axis = 0; axis < box.dimension; axis++) {
                totals.moment[axis] += times * wholeBoxes.moment(axis);
            }
            totals.estimated |= wholeBoxes.isEstimated();
            totals.farthest = farthest.in(box, site, totals.farthest);
        }
    }
}

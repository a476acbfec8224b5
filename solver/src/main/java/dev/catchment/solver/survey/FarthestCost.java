package dev.catchment.solver.survey;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.DensityTerm;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.density.Patches;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.model.Model;

/** The greatest cost to a site from the parts of a box that hold mass. It is taken at their corners. */
final class FarthestCost implements Patches {
    private final Kernel kernel;
    private final Measure measure;
    private final double[] corner;
    private int site;
    private double farthest;

    FarthestCost(Model model) {
        kernel = model.costs().kernel();
        measure = model.measure();
        corner = new double[model.dimension()];
    }

    /** That cost, or the one that is already known if it is greater. */
    double in(Extent box, int toSite, double known) {
        site = toSite;
        farthest = known;
        if (kernel.ceiling(box, site) > farthest) {
            measure.visit(box, this);
        }
        return farthest;
    }

    @Override
    public void even(Extent patch, double mass) {
        if (mass > 0 && kernel.ceiling(patch, site) > farthest) {
            for (int bits = 0; bits < 1 << corner.length; bits++) {
                farthest = Math.max(farthest, kernel.at(patch.corner(bits, corner), site));
            }
        }
    }

    @Override
    public void smooth(Extent patch, DensityTerm term, double factor) {
        even(patch, factor * term.mass(patch));
    }
}

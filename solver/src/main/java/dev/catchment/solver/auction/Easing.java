package dev.catchment.solver.auction;

import dev.catchment.solver.Point;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.model.Model;

/**
 * The scale of the tie break when it stands in for the cost.
 *
 * @param weight the factor that makes it vary over one cell about as much as the cost does
 * @param variation how much that is
 */
record Easing(double weight, double variation) {
    private static final int SAMPLES = 64;

    /** Small against a cell, and large against the error of a plane. */
    private static final double JITTER = 1e-4;

    private static final double NEARBY = 50;
    private static final double GOLDEN = 0.6180339887498949;

    static Easing of(Model model) {
        int sites = model.sites().size();
        Extent domain = model.frame().domain();
        double spacing =
                Math.max(domain.longestSide() / sites, Math.pow(domain.volume() / sites, 1.0 / model.dimension()));
        Kernel kernel = model.costs().kernel();
        Extent cell = new Extent(model.dimension());
        int samples = Math.min(sites, SAMPLES);
        double sum = 0;
        for (int sample = 0; sample < samples; sample++) {
            int site = (int) ((long) sample * sites / samples);
            for (int axis = 0; axis < model.dimension(); axis++) {
                cell.set(
                        axis,
                        model.costs().proxy(site, axis) - spacing / 2,
                        model.costs().proxy(site, axis) + spacing / 2);
            }
            cell.overlap(cell, domain);
            sum += kernel.ceiling(cell, site) - kernel.at(cell.center, site);
        }
        double variation = Math.max(sum / samples, 1e-30 * model.costCeiling());
        return new Easing(variation / (spacing * spacing), variation);
    }

    /** A tie is balanced within a window of prices as narrow as the tie break, which can be found only from nearby. */
    double last(double tieBreak) {
        return tieBreak == 0 ? 1 : NEARBY * tieBreak / weight;
    }

    /** A fixed, tiny price. Among equal prices, symmetric sites would have borders along box faces, where no cut is. */
    double jitter(Model model, int site) {
        if (model.cutsArcs()) {
            // A gentle tilt cannot empty a cell, however near two sites are.
            Point position = model.sites().positions().get(site);
            return JITTER
                    * model.costs().totalWeight()
                    * (model.frame().toFrame(0, position.get(0))
                            + GOLDEN * model.frame().toFrame(1, position.get(1)));
        }
        return JITTER * variation * ((site * GOLDEN) % 1);
    }
}

package dev.catchment.solver.auction;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.model.Model;
import java.util.Arrays;

/**
 * The scale of the tie break when it stands in for the cost.
 *
 * @param weight the factor that makes it vary over one cell about as much as the cost does
 * @param spacing the width of a cell
 */
record Easing(double weight, double spacing) {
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
        return new Easing(variation / (spacing * spacing), spacing);
    }

    /** A tie is balanced within a window of prices as narrow as the tie break, which can be found only from nearby. */
    double last(double tieBreak) {
        return tieBreak == 0 ? 1 : NEARBY * tieBreak / weight;
    }

    /**
     * A fixed, tiny price. Among equal prices, symmetric sites would have borders along box faces, where no cut is. This
     * draws all cells a little toward one irregular point, which empties none, however near two sites are.
     */
    double jitter(Costs costs, int site) {
        double[] focus = new double[costs.frame().dimension()];
        Arrays.setAll(focus, axis -> costs.frame().side(axis) * ((axis + 1) * GOLDEN % 1));
        return JITTER * spacing * weight * costs.tieBreak(focus, site);
    }
}

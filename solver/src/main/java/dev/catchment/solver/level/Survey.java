package dev.catchment.solver.level;

/**
 * What the interior stage finds in one batch. Everything per site follows {@code boundary.sites()}.
 *
 * @param boundary the boxes that were not retired; it carries the batch's place in its level
 * @param boxes the number of boxes before retiring
 * @param retired the totals of the retired boxes
 * @param active the totals of the others
 * @param regret a bound on what the plan loses in these boxes against the cells that the prices define
 * @param tiedMasses per site, the mass on which it ties with another
 * @param massErrors per site, a signed estimate of its cell's true mass minus the plan's
 * @param massDoubts per site, a cautious estimate of what that estimate misses
 * @param borders the borders found in the batch
 * @param exchangeCost a bound on the cost of a unit of the mass that those borders' sites could hand each other
 * @param boxGaps per boundary box, its part of the gap between the bounds, relative to the cost scale
 * @param boxDoubts per boundary box, the mass that it may have given to the wrong cell
 * @param shipments where the batch's points go, if the density is made of points; its sites are the problem's own
 */
public record Survey(
        Batch boundary,
        int boxes,
        Totals retired,
        Totals active,
        double regret,
        double[] tiedMasses,
        double[] massErrors,
        double[] massDoubts,
        Borders borders,
        double exchangeCost,
        float[] boxGaps,
        float[] boxDoubts,
        Shipments shipments) {}

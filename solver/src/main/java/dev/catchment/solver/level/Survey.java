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
        float[] boxDoubts) {
    /** A survey with no more than a plan's totals, regret and borders. */
    public static Survey of(Batch boundary, int boxes, Totals active, double regret, Borders borders) {
        double[] none = {};
        return new Survey(
                boundary, boxes, Totals.NONE, active, regret, none, none, none, borders, 0, new float[0], new float[0]);
    }

    /** What stands for a batch that there was no time to measure. Its regret is infinite. */
    public static Survey abandoned(Batch batch) {
        return of(
                new BatchBuilder().inPlaceOf(batch), batch.size(), Totals.NONE, Double.POSITIVE_INFINITY, Borders.NONE);
    }

    public boolean isAbandoned() {
        return active.masses().length == 0 && regret == Double.POSITIVE_INFINITY;
    }
}

package dev.catchment.solver.auction;

/**
 * The boxes that take part in an auction. Each has a run of <em>slots</em>, one for each site that it may go to.
 *
 * @param masses per box
 * @param starts per box, its first slot; one more entry ends the last
 * @param sites per slot
 * @param costs per slot, the cost of a unit of the box's mass at that site, less the site's opening price
 */
public record Bidders(double[] masses, int[] starts, int[] sites, double[] costs) {}

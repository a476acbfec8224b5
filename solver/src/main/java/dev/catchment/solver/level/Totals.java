package dev.catchment.solver.level;

/**
 * What each of some sites has received.
 *
 * @param masses per site
 * @param costs per site
 * @param moments per site and axis, the integral of the coordinate
 * @param farthest per site, the greatest cost of any of its mass
 * @param error a bound on the error in the sum of the costs
 * @param estimated whether part of that error is an estimate
 */
public record Totals(
        double[] masses, double[] costs, double[] moments, double[] farthest, double error, boolean estimated) {
    public static final Totals NONE = new Totals(new double[0], new double[0], new double[0], new double[0], 0, false);
}

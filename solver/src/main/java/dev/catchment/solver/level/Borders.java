package dev.catchment.solver.level;

/**
 * The pairs of sites whose cells meet.
 *
 * @param pairs two sites per border
 * @param weights per border, how firmly it fixes the difference of the two shifts
 * @param differences per border, the weighted sum of the first site's cost minus the second's (classic only)
 */
public record Borders(int[] pairs, double[] weights, double[] differences) {}

package dev.catchment.solver.level;

import java.util.Arrays;
import java.util.List;

/**
 * The pairs of sites whose cells meet.
 *
 * @param pairs two sites per border
 * @param weights per border, how firmly it fixes the difference of the two shifts
 * @param differences per border: for classic, the weighted sum of the first site's cost minus the second's; for hybrid,
 *     a mass that either site could hand to the other beside it
 */
public record Borders(int[] pairs, double[] weights, double[] differences) {
    public static final Borders NONE = new Borders(new int[0], new double[0], new double[0]);

    /** The same borders, where each site is replaced by its entry in a list. */
    public Borders renamed(int[] names) {
        int[] renamed = new int[pairs.length];
        Arrays.setAll(renamed, end -> names[pairs[end]]);
        return new Borders(renamed, weights, differences);
    }

    /** The same borders, with their weights multiplied. */
    public Borders times(double factor) {
        return new Borders(
                pairs, Arrays.stream(weights).map(weight -> factor * weight).toArray(), differences);
    }

    /** The pairs and weights of several lists, end to end. A border that is in two stays two entries. */
    public static Borders concat(List<Borders> parts) {
        int count = parts.stream().mapToInt(part -> part.weights.length).sum();
        Borders all = new Borders(new int[2 * count], new double[count], new double[0]);
        int filled = 0;
        for (Borders part : parts) {
            System.arraycopy(part.pairs, 0, all.pairs, 2 * filled, part.pairs.length);
            System.arraycopy(part.weights, 0, all.weights, filled, part.weights.length);
            filled += part.weights.length;
        }
        return all;
    }
}

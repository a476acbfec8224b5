package dev.catchment.solver.search;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ties that lie ahead. Once one site's price has gained a <em>headroom</em> on a neighbour's, their costs tie over an
 * area, and mass starts to cross at a far greater rate than the Jacobian shows.
 *
 * @param pairs per kink, the site that would gain and the one that would lose
 * @param headrooms per kink
 * @param leads per kink, the rate at which its headroom falls as the parameter of a {@link Continuation} grows
 * @param conductances per kink, an estimate of that rate
 */
public record Kinks(int[] pairs, double[] headrooms, double[] leads, double[] conductances) {
    public static final Kinks NONE = new Kinks(new int[0], new double[0], new double[0], new double[0]);

    /** The same kinks once the parameter has changed. */
    Kinks after(double change) {
        double[] moved = new double[headrooms.length];
        Arrays.setAll(moved, kink -> headrooms[kink] - change * leads[kink]);
        return new Kinks(pairs, moved, leads, conductances);
    }

    /** The kinks that a step passes. */
    int[] passedBy(double[] step) {
        return IntStream.range(0, headrooms.length)
                .filter(kink -> step[pairs[2 * kink]] - step[pairs[2 * kink + 1]] > headrooms[kink])
                .toArray();
    }

    /** Adds some kinks to a linear model, as the lines that hold beyond them. It changes the masses in place. */
    Borders addTo(Borders borders, double[] masses, int[] passed) {
        Pairs added = new Pairs(passed.length);
        for (int kink : passed) {
            added.add(pairs[2 * kink], pairs[2 * kink + 1], conductances[kink], 0);
            masses[pairs[2 * kink]] -= conductances[kink] * headrooms[kink];
            masses[pairs[2 * kink + 1]] += conductances[kink] * headrooms[kink];
        }
        return Borders.concat(List.of(borders, added.toBorders()));
    }
}

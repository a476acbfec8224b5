package dev.catchment.formats.raster;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Coordinates that are the centres of equal pixels, of which some may be missing.
 *
 * @param first the least centre
 * @param count the pixels from the least centre to the greatest
 */
record EvenSteps(double first, double step, int count) {
    /** Centres are printed rounded, by up to this share of a pixel. */
    private static final double ROUNDING = 0.05;

    /** Centres that differ by less than this share of their range are one. */
    private static final double SAME = 1e-7;

    /** The steps that some coordinates lie on, if there are such, and at least two. */
    static Optional<EvenSteps> of(double[] coordinates) {
        double[] sorted = coordinates.clone();
        Arrays.sort(sorted);
        double range = sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
        double step = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(gap -> gap > SAME * range)
                .min()
                .orElse(0);
        if (!(step > 0 && Double.isFinite(range))) {
            return Optional.empty();
        }
        // The step is corrected on the way, or its rounding would add up to whole pixels.
        long index = 0;
        for (int i = 1; i < sorted.length; i++) {
            index += Math.round((sorted[i] - sorted[i - 1]) / step);
            step = index > 0 ? (sorted[i] - sorted[0]) / (double) index : step;
        }
        EvenSteps steps = new EvenSteps(sorted[0], step, (int) Math.min(index + 1, Integer.MAX_VALUE));
        return Optional.of(steps)
                .filter(it -> Arrays.stream(sorted)
                        .allMatch(x -> Math.abs((x - it.first) / it.step - it.indexOf(x)) <= ROUNDING));
    }

    int indexOf(double coordinate) {
        return (int) Math.round((coordinate - first) / step);
    }

    /** The box of the pixels, given those of the other axis. */
    Box extent(EvenSteps y) {
        return new Box(
                Point.of(first - step / 2, y.first - y.step / 2),
                Point.of(first + (count - 0.5) * step, y.first + (y.count - 0.5) * y.step));
    }
}

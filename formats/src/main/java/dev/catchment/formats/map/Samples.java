package dev.catchment.formats.map;

/**
 * A function's values at the start, middle and end of a path, and what they suggest of it in between.
 *
 * @param noise the rounding error of each
 */
record Samples(double start, double middle, double end, double noise) {
    /** Between the samples the function is taken to stay within this many bends of them, as a cone's tip does. */
    private static final double MARGIN = 2;

    /** Whether it is never negative. */
    boolean staysPositive() {
        return least() >= -noise && (isStraight() || least() > MARGIN * bend());
    }

    /** The same for a function that may well be zero at one end, and must then rise from there. */
    boolean risesFromZero() {
        return least() >= -noise && Math.min(start, end) <= noise && isSteep();
    }

    /** Whether it changes sign exactly once. */
    boolean crossesOnce() {
        boolean clearOfZero = Math.min(Math.abs(start), Math.abs(end)) > MARGIN * bend();
        return (start > 0) != (end > 0) && (isStraight() || (clearOfZero && isSteep()));
    }

    private boolean isStraight() {
        return bend() <= 2 * noise;
    }

    /** A parabola is monotone if it rises by four times its bend. */
    private boolean isSteep() {
        return Math.abs(end - start) > 4 * MARGIN * bend();
    }

    private double least() {
        return Math.min(middle, Math.min(start, end));
    }

    private double bend() {
        return Math.abs((start + end) / 2 - middle);
    }
}

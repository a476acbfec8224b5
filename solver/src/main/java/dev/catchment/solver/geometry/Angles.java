package dev.catchment.solver.geometry;

import java.util.stream.IntStream;

/**
 * Sines, cosines and arctangents, each from the nearest entry of a table and a short series. They are right to a few
 * ulps of 1. The library's, which are right to one ulp of themselves, took a third of a solve on the globe.
 */
public final class Angles {
    private static final int PER_TURN = 1024;
    private static final double STEP = 2 * Math.PI / PER_TURN;
    private static final double[] SINES =
            IntStream.range(0, PER_TURN).mapToDouble(Angles::sineOfStep).toArray();

    private static final int TANGENTS = 64;
    private static final double[] ARCTANGENTS = IntStream.rangeClosed(0, TANGENTS)
            .mapToDouble(step -> StrictMath.atan((double) step / TANGENTS))
            .toArray();

    private Angles() {}

    /** It is taken from the first quarter turn, so that the table has its symmetries exactly. */
    private static double sineOfStep(int step) {
        int half = step % (PER_TURN / 2);
        return (step == half ? 1 : -1) * StrictMath.sin(Math.min(half, PER_TURN / 2 - half) * STEP);
    }

    /** The sine of an angle of no more than a few turns. */
    public static double sin(double angle) {
        return sin(angle, 0);
    }

    public static double cos(double angle) {
        return sin(angle, PER_TURN / 4);
    }

    private static double sin(double angle, int moreSteps) {
        double nearest = Math.rint(angle * (1 / STEP));
        double rest = angle - nearest * STEP;
        double squared = rest * rest;
        double sin = SINES[((int) nearest + moreSteps) & (PER_TURN - 1)];
        double cos = SINES[((int) nearest + moreSteps + PER_TURN / 4) & (PER_TURN - 1)];
        return sin
                + (cos * rest * (1 - squared * (1.0 / 6 - squared * (1.0 / 120)))
                        - sin * squared * (0.5 - squared * (1.0 / 24)));
    }

    /** The angle of a vector that is not 0, as {@link Math#atan2} gives it. */
    public static double atan2(double y, double x) {
        double rise = Math.abs(y);
        double run = Math.abs(x);
        double acute = rise <= run ? arctangent(rise, run) : Math.PI / 2 - arctangent(run, rise);
        return Math.copySign(x >= 0 ? acute : Math.PI - acute, y);
    }

    /** The rise is no more than the run. */
    private static double arctangent(double rise, double run) {
        int nearest = (int) (rise / run * TANGENTS + 0.5);
        double tangent = (double) nearest / TANGENTS;
        double z = (rise - tangent * run) / (run + tangent * rise);
        double s = z * z;
        return ARCTANGENTS[nearest] + (z - z * s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7))));
    }
}

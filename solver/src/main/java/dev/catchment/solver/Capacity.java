package dev.catchment.solver;

/**
 * Limits on what a target takes, in the density's own units: those of {@link Result#totalMass}.
 *
 * @param min the least, 0 or more
 * @param max the most; infinity for no limit
 */
public record Capacity(double min, double max) {
    /** Any amount, or none. */
    public static final Capacity ANY = new Capacity(0, Double.POSITIVE_INFINITY);
}

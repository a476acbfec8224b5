package dev.catchment.solver;

/**
 * An interval that holds the least transport cost.
 *
 * @param lower no plan costs less
 * @param upper some plan that fills every target costs no more
 * @param proven false where the integration error in them is a cautious estimate; all else in them is always proved
 */
public record Bounds(double lower, double upper, boolean proven) {}

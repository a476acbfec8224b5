package dev.catchment.solver;

/**
 * A place that receives a share of the density.
 *
 * @param id its name, unique within a problem
 * @param position where it is, inside the domain or not
 * @param mass its capacity, in any unit: a problem's masses are scaled to total 1
 */
public record Target(String id, Point position, double mass) {}

package dev.catchment.solver;

import org.jspecify.annotations.Nullable;

/**
 * A place that receives a share of the density.
 *
 * @param id its name, unique within a problem
 * @param position where it is, inside the domain or not
 * @param mass its share, in any unit: a problem's masses are scaled to total 1; NaN in a problem with capacities
 * @param capacity the least and the most that it takes, in place of a mass; or null
 * @param fixed whether it stays where it is when the problem's targets are relocated
 */
public record Target(
        String id, Point position, double mass, @Nullable Capacity capacity, boolean fixed) {
    /**
     * A target that takes exactly its share.
     *
     * @param id its name, unique within a problem
     * @param position where it is
     * @param mass its share, in any unit
     */
    public Target(String id, Point position, double mass) {
        this(id, position, mass, null, false);
    }

    /**
     * {@return a target that takes any amount within a capacity} If one target of a problem has one, all must.
     *
     * @param id its name, unique within a problem
     * @param position where it is
     * @param capacity the least and the most that it takes
     */
    public static Target limited(String id, Point position, Capacity capacity) {
        return new Target(id, position, Double.NaN, capacity, false);
    }

    /** {@return this target, set to stay where it is when others are relocated} */
    public Target asFixed() {
        return new Target(id, position, mass, capacity, true);
    }
}

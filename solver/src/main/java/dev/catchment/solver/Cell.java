package dev.catchment.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of the domain that one target receives. Masses are shares of the whole.
 *
 * @param id the target's id
 * @param position the target's position; the final one, if it was relocated
 * @param targetMass the mass that the target asked for; under limits, the one that binds, or else the cell's mass
 * @param mass the mass in the cell
 * @param shift a point belongs to the cell with the largest shift minus cost; null for a target that can take nothing.
 *     Under limits it is above 0 at the least, below 0 at the most, and 0 between them.
 * @param cost the cell's part of the transport cost
 * @param centroid its centre of mass; null if it has no mass
 * @param neighbors the ids of the cells that it borders where there is mass, in the targets' order
 * @param farthest the greatest ground cost of any of its mass; null if it has none, or if that is not known
 * @param capacity its limits in the density's own units, from the target or from the slack; null with exact masses
 * @param start where the target was given, if targets were relocated from given positions; otherwise null
 */
public record Cell(
        String id,
        Point position,
        double targetMass,
        double mass,
        @Nullable Double shift,
        double cost,
        @Nullable Point centroid,
        List<String> neighbors,
        @Nullable Double farthest,
        @Nullable Capacity capacity,
        @Nullable Point start) {

    /**
     * A cell with no farthest cost, no limits and no start.
     *
     * @param id the target's id
     * @param position the target's position
     * @param targetMass the mass that the target asked for
     * @param mass the mass in the cell
     * @param shift its shift, or null
     * @param cost the cell's part of the transport cost
     * @param centroid its centre of mass, or null
     * @param neighbors the ids of the cells that it borders
     */
    public Cell(
            String id,
            Point position,
            double targetMass,
            double mass,
            @Nullable Double shift,
            double cost,
            @Nullable Point centroid,
            List<String> neighbors) {
        this(id, position, targetMass, mass, shift, cost, centroid, neighbors, null, null, null);
    }

    /** {@return a builder that starts from this cell} */
    public CellBuilder toBuilder() {
        return new CellBuilder(this);
    }
}

package dev.catchment.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of the domain that one target receives. Masses are shares of the whole.
 *
 * @param id the target's id
 * @param position the target's position
 * @param targetMass the mass that the target asked for
 * @param mass the mass in the cell
 * @param shift a point belongs to the cell with the largest shift minus cost; null for a target of mass 0
 * @param cost the cell's part of the transport cost
 * @param centroid its centre of mass; null if it has no mass
 * @param neighbors the ids of the cells that it borders where there is mass, in the targets' order
 */
public record Cell(
        String id,
        Point position,
        double targetMass,
        double mass,
        @Nullable Double shift,
        double cost,
        @Nullable Point centroid,
        List<String> neighbors) {}

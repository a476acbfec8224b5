package dev.catchment.formats.result;

import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Result;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a cell stands to its limits, in the density's own units.
 *
 * @param max null for no limit
 * @param full the amount as a share of the max; null if that is 0, or there is none
 * @param binds {@code min} or {@code max} for the limit that the cell is held at, or else empty
 */
public record Fill(
        double min, @Nullable Double max, @Nullable Double full, String binds) {
    /** A limit that has been scaled to a share and back differs from itself by less than this. */
    private static final double ROUNDING = 1e-9;

    /** Whether a result's cells have limits. Under a cutoff some mass may be unserved though they have none. */
    public static boolean appliesTo(Result result) {
        return result.cells().stream().anyMatch(cell -> cell.capacity() != null);
    }

    /** That of one of a result's cells. */
    public static Fill of(Cell cell, Result result) {
        Capacity capacity = Objects.requireNonNullElse(cell.capacity(), Capacity.ANY);
        double asked = cell.targetMass() * result.totalMass();
        boolean atMin = capacity.min() > 0 && asked <= capacity.min() * (1 + ROUNDING);
        boolean atMax = asked >= capacity.max() * (1 - ROUNDING);
        // Where the two are equal, the shift says which way the cell presses.
        boolean wantsLess = cell.shift() != null && cell.shift() > 0;
        boolean bounded = Double.isFinite(capacity.max());
        return new Fill(
                capacity.min(),
                bounded ? capacity.max() : null,
                bounded && capacity.max() > 0 ? cell.mass() * result.totalMass() / capacity.max() : null,
                atMin && (wantsLess || !atMax) ? "min" : atMax ? "max" : "");
    }
}

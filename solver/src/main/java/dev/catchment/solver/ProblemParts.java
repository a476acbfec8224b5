package dev.catchment.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fields of a {@link Problem}. Its builder changes them, and the problem keeps a copy that nothing changes. */
final class ProblemParts implements Cloneable {
    List<Target> targets = new ArrayList<>();
    Density density = Density.UNIFORM;
    GroundCost cost = GroundCost.EUCLIDEAN;
    Method method = Method.HYBRID;
    List<Boolean> periodic = List.of(false);
    List<String> current = List.of();
    double @Nullable [] shifts;
    boolean whole;
    boolean relocate;
    boolean nearest;
    long seed = 1;

    @Nullable
    String name;

    @Nullable
    Box domain;

    @Nullable
    Double tolerance;

    @Nullable
    Double massTolerance;

    @Nullable
    Integer resolution;

    @Nullable
    Duration timeLimit;

    @Nullable
    Long maxBoxes;

    @Nullable
    String crs;

    @Nullable
    Double slack;

    @Nullable
    Double reach;

    @Nullable
    Integer count;

    @Nullable
    Capacity limits;

    @Nullable
    Double cutoff;

    @Nullable
    Double moveCost;

    ProblemParts copy() {
        try {
            ProblemParts copy = (ProblemParts) clone();
            copy.targets = new ArrayList<>(targets);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError("it is Cloneable", e);
        }
    }

    /** A copy with every default filled in. */
    ProblemParts completed() {
        int dimension = ProblemRules.dimension(targets, count, Defaults.dimension(domain, density));
        DensityRules.checkShapes(density, dimension);
        ProblemParts full = copy();
        full.domain = domain != null ? Defaults.eastward(domain, cost) : Defaults.domain(density, dimension);
        List<Target> listed = count == null ? targets : Defaults.unplaced(count, full.domain);
        full.targets = limits == null && !nearest
                ? List.copyOf(listed)
                : Defaults.limited(listed, Objects.requireNonNullElse(limits, Capacity.ANY));
        full.tolerance = Objects.requireNonNullElse(tolerance, Defaults.byDimension(dimension, 1e-6, 1e-4));
        full.massTolerance = Objects.requireNonNullElse(massTolerance, Defaults.byDimension(dimension, 1e-4, 1e-3));
        full.periodic = periodic.size() == 1 ? Collections.nCopies(dimension, periodic.get(0)) : periodic;
        full.relocate = relocate || count != null;
        return full;
    }
}

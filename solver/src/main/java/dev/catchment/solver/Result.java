package dev.catchment.solver;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A solved problem. The least transport cost lies within {@code bounds}, converged or not.
 *
 * @param name the problem's name, or null
 * @param domain the problem's domain
 * @param cost the problem's ground cost
 * @param stopReason why refinement ended
 * @param transportCost the best estimate of the least mean cost per unit of mass
 * @param bounds an interval that holds the true value
 * @param massError a cautious estimate of the largest relative error in a cell's mass under the shifts
 * @param totalMass the density's mass in the domain, in its own units
 * @param tieBreak where cells tie over an area, the weight of the small term that the plan adds to the cost to choose
 *     between them; otherwise 0
 * @param cells one per target, in order
 * @param levels the levels, in order
 * @param solveSeconds the wall time from problem to result
 * @param warnings what a reader should know
 * @param crs the coordinate reference system of its positions, or null if that is not known
 * @param units what its costs and amounts are measured in, as far as that is known
 * @param periodic per axis, whether the domain wraps along it
 * @param nearestCost an estimate of the mean cost of sending everyone to the nearest target, whatever the masses; null
 *     if it is not known
 * @param unserved what no target takes, if the problem has limits or a cutoff; otherwise null
 * @param relocation how the targets were moved, if they were; otherwise null
 * @param whole the figures of the whole plan, if no point may be split; otherwise null
 * @param assignments who goes where, over points; otherwise null
 * @param cutoff the most that a trip may cost, or null
 * @param rebalancing the present plan and how this one differs from it, if the problem gives one; otherwise null
 * @param pinned the problem's own points whose cells the shifts alone do not give
 */
public record Result(
        @Nullable String name,
        Box domain,
        GroundCost cost,
        StopReason stopReason,
        double transportCost,
        Bounds bounds,
        double massError,
        double totalMass,
        double tieBreak,
        List<Cell> cells,
        List<LevelSummary> levels,
        double solveSeconds,
        List<Warning> warnings,
        @Nullable String crs,
        Units units,
        List<Boolean> periodic,
        @Nullable Double nearestCost,
        @Nullable Unserved unserved,
        @Nullable Relocation relocation,
        @Nullable Whole whole,
        @Nullable Assignments assignments,
        @Nullable Double cutoff,
        @Nullable Rebalancing rebalancing,
        PinnedPoints pinned) {

    /** A result with only the first 21 components. The parameters are the record's components. */
    @SuppressWarnings("checkstyle:ParameterNumber")
    public Result(
            @Nullable String name,
            Box domain,
            GroundCost cost,
            StopReason stopReason,
            double transportCost,
            Bounds bounds,
            double massError,
            double totalMass,
            double tieBreak,
            List<Cell> cells,
            List<LevelSummary> levels,
            double solveSeconds,
            List<Warning> warnings,
            @Nullable String crs,
            Units units,
            List<Boolean> periodic,
            @Nullable Double nearestCost,
            @Nullable Unserved unserved,
            @Nullable Relocation relocation,
            @Nullable Whole whole,
            @Nullable Assignments assignments) {
        this(
                name,
                domain,
                cost,
                stopReason,
                transportCost,
                bounds,
                massError,
                totalMass,
                tieBreak,
                cells,
                levels,
                solveSeconds,
                warnings,
                crs,
                units,
                periodic,
                nearestCost,
                unserved,
                relocation,
                whole,
                assignments,
                null,
                null,
                PinnedPoints.NONE);
    }

    /** A result with only the first thirteen components. The parameters are the record's components. */
    @SuppressWarnings("checkstyle:ParameterNumber")
    public Result(
            @Nullable String name,
            Box domain,
            GroundCost cost,
            StopReason stopReason,
            double transportCost,
            Bounds bounds,
            double massError,
            double totalMass,
            double tieBreak,
            List<Cell> cells,
            List<LevelSummary> levels,
            double solveSeconds,
            List<Warning> warnings) {
        this(
                name,
                domain,
                cost,
                stopReason,
                transportCost,
                bounds,
                massError,
                totalMass,
                tieBreak,
                cells,
                levels,
                solveSeconds,
                warnings,
                null,
                Units.UNKNOWN,
                Collections.nCopies(domain.dimension(), false),
                null,
                null,
                null,
                null,
                null);
    }

    /**
     * {@return the same figures, with what only the problem's source can say of them}
     *
     * @param crs the coordinate reference system, or null
     * @param units those of its costs and amounts
     * @param warnings in place of its own
     */
    public Result described(@Nullable String crs, Units units, List<Warning> warnings) {
        return toBuilder().crs(crs).units(units).warnings(warnings).build();
    }

    /** {@return a builder that starts from this result} */
    public ResultBuilder toBuilder() {
        return new ResultBuilder(this);
    }

    /** {@return the mean cost of the served mass alone in the plan that the cells show, if only some is served} */
    public OptionalDouble meanCost() {
        double served = cells.stream().mapToDouble(Cell::mass).sum();
        return unserved != null && unserved.mass() > 0 && served > 0
                ? OptionalDouble.of(cells.stream().mapToDouble(Cell::cost).sum() / served)
                : OptionalDouble.empty();
    }

    /** {@return whether the solver reached what was asked of it} */
    public boolean converged() {
        return stopReason.converged();
    }

    /** {@return the Wasserstein distance, if the cost has one term, moves are free and the masses are exact} */
    public Optional<Wasserstein> wasserstein() {
        if (unserved != null || (rebalancing != null && rebalancing.moveCost() > 0)) {
            return Optional.empty();
        }
        if (cost instanceof GroundCost.Norms norms && norms.terms().size() == 1) {
            double order = norms.terms().get(0).power();
            return Optional.of(new Wasserstein(order, Math.pow(transportCost, 1 / order)));
        }
        return cost instanceof GroundCost.Geodesic ? Optional.of(new Wasserstein(1, transportCost)) : Optional.empty();
    }

    /** {@return an index that finds the cell of any point} Make one, and keep it for many points. */
    public Locator locator() {
        return new Locator(this);
    }

    /**
     * A Wasserstein distance.
     *
     * @param order the cost's power
     * @param distance the transport cost raised to 1 / order
     */
    public record Wasserstein(double order, double distance) {}

    /**
     * What a result's figures are measured in.
     *
     * @param cost the unit of costs and shifts, such as {@code m}; null if it is not known
     * @param amount the unit of the total mass, such as {@code km²}; null if it is not known
     */
    public record Units(@Nullable String cost, @Nullable String amount) {
        /** Neither is known. */
        public static final Units UNKNOWN = new Units(null, null);
    }

    /**
     * The mass that no target takes.
     *
     * @param mass as a share of the whole
     * @param amount in the density's own units
     * @param threshold a point is unserved where the least cost minus shift is over this; null if all must be served
     */
    public record Unserved(
            double mass, double amount, @Nullable Double threshold) {}

    /**
     * How the targets came to their positions.
     *
     * @param rounds how often they were moved
     * @param startCost the transport cost at their first positions
     * @param settled whether the cost had stopped falling
     */
    public record Relocation(int rounds, double startCost, boolean settled) {}

    /**
     * The plan in which no point is split. The result's cells and assignments show it.
     *
     * @param transportCost its mean cost
     * @param massError the largest share by which a cell misses its mass or breaks a limit
     * @param moved the number of points that do not go wholly where the split plan sends them
     * @param lowerBound under limits, no whole plan that keeps them and serves as much costs less; null with exact
     *     masses, where the plan is a rounding of the split one
     * @param feasible false if the problem has limits and the plan breaks them
     */
    public record Whole(
            double transportCost,
            double massError,
            int moved,
            @Nullable Double lowerBound,
            boolean feasible) {
        /** A rounding to exact masses. The parameters are the record's components. */
        public Whole(double transportCost, double massError, int moved) {
            this(transportCost, massError, moved, null, true);
        }
    }

    /**
     * The present plan, and how the result's differs from it.
     *
     * @param currentCost the present plan's transport cost, in which a point with no target counts as unserved
     * @param currentLoads per cell, what it takes at present, in the density's own units
     * @param changedPoints the number of points of which some or all leaves the present target
     * @param changedAmount the mass that leaves, in the density's own units
     * @param moveCost what each unit that leaves is charged, which is in all the result's costs
     */
    public record Rebalancing(
            double currentCost, List<Double> currentLoads, int changedPoints, double changedAmount, double moveCost) {}
}

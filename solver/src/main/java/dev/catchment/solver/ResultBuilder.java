package dev.catchment.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Changes the cells of a {@link Result}, and the parts that only some results have. {@link Result#toBuilder} makes one. */
public final class ResultBuilder {
    private final Result base;
    private List<Cell> cells;
    private double solveSeconds;
    private List<Warning> warnings;
    private @Nullable String crs;
    private Result.Units units;
    private List<Boolean> periodic;
    private @Nullable Double nearestCost;
    private Result.@Nullable Unserved unserved;
    private Result.@Nullable Relocation relocation;
    private Result.@Nullable Whole whole;
    private @Nullable Assignments assignments;
    private @Nullable Double cutoff;
    private Result.@Nullable Rebalancing rebalancing;
    private PinnedPoints pinned;

    ResultBuilder(Result base) {
        this.base = base;
        cells = base.cells();
        solveSeconds = base.solveSeconds();
        warnings = base.warnings();
        crs = base.crs();
        units = base.units();
        periodic = base.periodic();
        nearestCost = base.nearestCost();
        unserved = base.unserved();
        relocation = base.relocation();
        whole = base.whole();
        assignments = base.assignments();
        cutoff = base.cutoff();
        rebalancing = base.rebalancing();
        pinned = base.pinned();
    }

    /** {@return this builder, with another value of {@link Result#cells}} */
    public ResultBuilder cells(List<Cell> cells) {
        this.cells = cells;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#solveSeconds}} */
    public ResultBuilder solveSeconds(double solveSeconds) {
        this.solveSeconds = solveSeconds;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#warnings}} */
    public ResultBuilder warnings(List<Warning> warnings) {
        this.warnings = warnings;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#crs}} */
    public ResultBuilder crs(@Nullable String crs) {
        this.crs = crs;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#units}} */
    public ResultBuilder units(Result.Units units) {
        this.units = units;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#periodic}} */
    public ResultBuilder periodic(List<Boolean> periodic) {
        this.periodic = periodic;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#nearestCost}} */
    public ResultBuilder nearestCost(@Nullable Double nearestCost) {
        this.nearestCost = nearestCost;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#unserved}} */
    public ResultBuilder unserved(Result.@Nullable Unserved unserved) {
        this.unserved = unserved;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#relocation}} */
    public ResultBuilder relocation(Result.@Nullable Relocation relocation) {
        this.relocation = relocation;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#whole}} */
    public ResultBuilder whole(Result.@Nullable Whole whole) {
        this.whole = whole;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#assignments}} */
    public ResultBuilder assignments(@Nullable Assignments assignments) {
        this.assignments = assignments;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#cutoff}} */
    public ResultBuilder cutoff(@Nullable Double cutoff) {
        this.cutoff = cutoff;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#rebalancing}} */
    public ResultBuilder rebalancing(Result.@Nullable Rebalancing rebalancing) {
        this.rebalancing = rebalancing;
        return this;
    }

    /** {@return this builder, with another value of {@link Result#pinned}} */
    public ResultBuilder pinned(PinnedPoints pinned) {
        this.pinned = pinned;
        return this;
    }

    /** {@return the result} */
    public Result build() {
        return new Result(
                base.name(),
                base.domain(),
                base.cost(),
                base.stopReason(),
                base.transportCost(),
                base.bounds(),
                base.massError(),
                base.totalMass(),
                base.tieBreak(),
                cells,
                base.levels(),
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
                cutoff,
                rebalancing,
                pinned);
    }
}

package dev.catchment.solver;

import org.jspecify.annotations.Nullable;

/** Changes what a {@link Cell} holds, and keeps its target. {@link Cell#toBuilder} makes one. */
public final class CellBuilder {
    private final Cell base;
    private double targetMass;
    private double mass;
    private double cost;
    private @Nullable Point centroid;
    private @Nullable Double farthest;

    CellBuilder(Cell base) {
        this.base = base;
        targetMass = base.targetMass();
        mass = base.mass();
        cost = base.cost();
        centroid = base.centroid();
        farthest = base.farthest();
    }

    /** {@return this builder, with another value of {@link Cell#targetMass}} */
    public CellBuilder targetMass(double targetMass) {
        this.targetMass = targetMass;
        return this;
    }

    /** {@return this builder, with another value of {@link Cell#mass}} */
    public CellBuilder mass(double mass) {
        this.mass = mass;
        return this;
    }

    /** {@return this builder, with another value of {@link Cell#cost}} */
    public CellBuilder cost(double cost) {
        this.cost = cost;
        return this;
    }

    /** {@return this builder, with another value of {@link Cell#centroid}} */
    public CellBuilder centroid(@Nullable Point centroid) {
        this.centroid = centroid;
        return this;
    }

    /** {@return this builder, with another value of {@link Cell#farthest}} */
    public CellBuilder farthest(@Nullable Double farthest) {
        this.farthest = farthest;
        return this;
    }

    /** {@return the cell} */
    public Cell build() {
        return new Cell(
                base.id(),
                base.position(),
                targetMass,
                mass,
                base.shift(),
                cost,
                centroid,
                base.neighbors(),
                farthest,
                base.capacity(),
                base.start());
    }
}

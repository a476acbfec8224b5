package dev.catchment.solver.cost;

/** How a box is cut among its candidates. The cost decides it, once. */
public enum Cutting {
    /** By planes, which are the true borders of a squared distance. */
    BISECTORS(true),
    /** By planes, once the box is divided where Manhattan and Chebyshev distances have creases. */
    LINEAR_REGIONS(true),
    /** By the planes of each cost's {@link TaylorModel}. */
    TANGENT_PLANES(false);

    private final boolean exactOnAnyBox;

    Cutting(boolean exactOnAnyBox) {
        this.exactOnAnyBox = exactOnAnyBox;
    }

    /** Whether cuts follow the borders on a box of any size. */
    public boolean isExactOnAnyBox() {
        return exactOnAnyBox;
    }
}

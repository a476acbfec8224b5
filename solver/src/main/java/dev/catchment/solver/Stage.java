package dev.catchment.solver;

/** The four stages that every level passes through, in order. */
public enum Stage {
    /** Lays and splits boxes. */
    GRID,
    /** Finds the prices that fill every target. */
    AUCTION,
    /** Retires the boxes whose owner is settled. */
    INTERIOR,
    /** Checks the shifts, bounds the cost and decides whether to go on. */
    SHIFTS
}

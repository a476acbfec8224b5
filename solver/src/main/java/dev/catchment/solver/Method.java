package dev.catchment.solver;

/** How boundary boxes are shared among targets. */
public enum Method {
    /** Boxes are cut along the cells' edges, and Newton's method finds the prices. The default. */
    HYBRID,
    /** Dieci and Walsh's method as published: whole boxes, and the general auction at every level. */
    CLASSIC
}

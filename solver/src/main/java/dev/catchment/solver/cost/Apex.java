package dev.catchment.solver.cost;

/** One site's cost in a {@link Chart}: the distance to a point, plus a constant. */
public final class Apex {
    public double x;
    public double y;
    public double lift;

    /** The distance from the middle of the chart. */
    double range;

    /** A bound on the error that comes of the site lying beyond the chart's horizon. */
    double beyond;
}

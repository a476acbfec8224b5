package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Extent;

/** The plane is its own chart. */
record PlaneChart(double weight, double[] positions) implements Chart {
    @Override
    public Extent focus(Extent box) {
        return box;
    }

    @Override
    public void place(int site, Apex apex) {
        apex.x = positions[2 * site];
        apex.y = positions[2 * site + 1];
    }

    @Override
    public double toFrame(int axis, double coordinate) {
        return coordinate;
    }

    @Override
    public boolean isExact() {
        return true;
    }
}

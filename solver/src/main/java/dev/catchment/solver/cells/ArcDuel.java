package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.ArcPolygon;
import dev.catchment.solver.geometry.Extent;

/** The exact duel for Euclidean distance in the plane. */
final class ArcDuel implements Duel {
    private final Kernel kernel;
    private final double scale;
    private final ArcPolygon held = new ArcPolygon();
    private double x;
    private double y;

    ArcDuel(Costs costs) {
        kernel = costs.kernel();
        scale = 1 / costs.totalWeight();
    }

    @Override
    public void defend(Extent box, int leader) {
        x = kernel.position(leader, 0);
        y = kernel.position(leader, 1);
        held.reset(box, x, y);
    }

    @Override
    public boolean mayWin(int site, double advantage) {
        return held.yieldsTo(kernel.position(site, 0) - x, kernel.position(site, 1) - y, scale * advantage);
    }
}

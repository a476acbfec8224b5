package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Apex;
import dev.catchment.solver.cost.Chart;
import dev.catchment.solver.geometry.ArcPolygon;
import dev.catchment.solver.geometry.Extent;

/** The test for a distance that has a chart. It is exact but for the chart's own error. */
final class ArcDominance implements DominanceTest {
    private final Chart chart;
    private final double scale;
    private final ArcPolygon held = new ArcPolygon();
    private final Apex leader = new Apex();
    private final Apex rival = new Apex();

    ArcDominance(Chart chart) {
        this.chart = chart;
        scale = 1 / chart.weight();
    }

    @Override
    public void defend(Extent box, int site) {
        Extent rectangle = chart.focus(box);
        chart.place(site, leader);
        held.reset(rectangle, leader.x, leader.y);
    }

    @Override
    public boolean mayWin(int site, double advantage) {
        chart.place(site, rival);
        double delta = scale * advantage - (rival.lift - leader.lift) + chart.mismatch(leader, rival);
        return held.yieldsTo(rival.x - leader.x, rival.y - leader.y, delta);
    }
}

package dev.catchment.solver.survey;

import dev.catchment.solver.diagram.Cutter;
import dev.catchment.solver.diagram.Diagram;
import dev.catchment.solver.diagram.Fidelity;
import dev.catchment.solver.diagram.FlatCutter;
import dev.catchment.solver.diagram.PolyhedronCutter;
import dev.catchment.solver.diagram.PricedSites;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Prices;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The survey of a batch of whole cells. Each of its boxes stands for one cell, whose site is the first candidate, and
 * which is what the other candidates leave of the box. Unserved ground gets what all the cells leave.
 */
public final class CellSurvey {
    /** Cells that meet only at a corner leave a border with no more than this share of a cell's conductance. */
    private static final double CORNER = 1e-7;

    private final Model model;
    private final Batch batch;
    private final PricedSites sites;
    private final Cutter cutter;
    private final CellIntegral integral;
    private final Tally tally;
    private final Pairs borders;
    private final double[] doubts;

    /** The current cell's rivals, and per site the conductance of its border with that cell. */
    private final IntArrayList rivals = new IntArrayList();

    private final double[] conductances;
    private double regret;

    private CellSurvey(Model model, Diagram diagram, Batch batch, Fidelity fidelity, Workers workers) {
        this.model = model;
        this.batch = batch;
        sites = new PricedSites(model, batch.sites(), new Prices(batch.prices(), batch.nudges()));
        cutter = diagram.cutter(model, sites, fidelity);
        integral = cutter instanceof PolyhedronCutter solid
                ? new SolidIntegral(model, sites, solid, batch.parameters(), workers)
                : new FlatIntegral(model, diagram, sites, (FlatCutter) cutter, batch.parameters(), workers);
        tally = new Tally(sites.size(), model.dimension());
        borders = new Pairs(3 * batch.size());
        conductances = new double[sites.size()];
        doubts = new double[sites.size()];
        leaveUnserved(batch.index() == 0 ? 1 : 0);
        for (int box = 0; box < batch.size(); box++) {
            workers.checkpoint(box);
            int from = batch.starts()[box];
            int to = batch.starts()[box + 1] - (sites.unserved() == PricedSites.NONE ? 0 : 1);
            if (cutter.cut(batch.candidates()[from], batch.candidates(), from + 1, to)) {
                measure(batch.candidates()[from]);
            }
        }
    }

    public static Survey of(Model model, Diagram diagram, Batch batch, Fidelity fidelity, Workers workers) {
        return new CellSurvey(model, diagram, batch, fidelity, workers).toSurvey();
    }

    private void measure(int site) {
        double mass = cutter.weigh((rival, conductance, doubt) -> {
            doubts[site] += doubt;
            if (rival != PricedSites.NONE) {
                if (conductances[rival] == 0) {
                    rivals.add(rival);
                }
                conductances[rival] += conductance;
                doubts[rival] += rival == sites.unserved() ? doubt : 0;
            }
        });
        CellTotals cell = integral.over(site);
        regret += cell.regret;
        cell.enter(tally, site, mass);
        leaveUnserved(-mass);
        addBorders(site);
    }

    private void leaveUnserved(double mass) {
        if (sites.unserved() != PricedSites.NONE) {
            tally.add(sites.unserved(), mass, mass * model.shares().unservedCost());
        }
    }

    /** Each side of a border adds half of its conductance, if it is more than a corner to that side. */
    private void addBorders(int site) {
        double all = 0;
        for (int i = 0; i < rivals.size(); i++) {
            all += conductances[rivals.getInt(i)];
        }
        for (int i = 0; i < rivals.size(); i++) {
            int rival = rivals.getInt(i);
            if (conductances[rival] > CORNER * all) {
                borders.add(site, rival, conductances[rival] / (rival == sites.unserved() ? 1 : 2), 0);
            }
            conductances[rival] = 0;
        }
        rivals.clear();
    }

    private Survey toSurvey() {
        Batch boundary = integral.borderBoxes.inPlaceOf(batch);
        double[] none = new double[sites.size()];
        return new Survey(
                boundary,
                batch.size() + boundary.size(),
                Totals.NONE,
                tally.toTotals(),
                regret,
                none,
                none,
                doubts,
                borders.toBorders(),
                0,
                new float[boundary.size()],
                new float[boundary.size()]);
    }
}

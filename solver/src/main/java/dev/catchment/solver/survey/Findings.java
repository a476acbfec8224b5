package dev.catchment.solver.survey;

import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A {@link Survey} in the making. Sites are indexes into the batch's own. */
final class Findings {
    /** Signed errors mostly cancel along a border; this share of their root sum of squares covers what does not. */
    private static final double SCATTER = 0.25;

    /**
     * Doubts add up along a border, and signed errors do not. So in choosing the boxes to split, a signed error counts with
     * this share of its size, or a cell with one doubtful stretch would have its whole border split.
     */
    private static final double UNCANCELLED = SCATTER * SCATTER;

    final Tally retired;
    final Tally active;
    final Pairs borders;
    final double[] tiedMasses;
    double regret;
    private double exchangeCost;

    private final Batch batch;
    private final BatchBuilder boundary = new BatchBuilder();
    private final double[] massErrors;
    private final double[] squaredErrors;
    private final double[] massDoubts;
    private final DoubleArrayList boxGaps = new DoubleArrayList();
    private final DoubleArrayList boxDoubts = new DoubleArrayList();
    private double boxGap;
    private double boxDoubt;

    /** Findings about the boxes that are loaded into an extent in turn. */
    Findings(Model model, Batch batch, Extent box) {
        this.batch = batch;
        int sites = batch.sites().length;
        // Longitudes are averaged on their site's side of the globe.
        IntToDoubleFunction turns = site -> model.periods()
                        .turn(
                                model.toUser(0, box.center[0]),
                                model.images().positions().get(batch.sites()[site]))
                / model.frame().unit();
        retired = new Tally(sites, model.dimension(), turns);
        active = new Tally(sites, model.dimension(), turns);
        borders = new Pairs(3 * sites);
        tiedMasses = new double[sites];
        massErrors = new double[sites];
        squaredErrors = new double[sites];
        massDoubts = new double[sites];
    }

    /** Notes a part of the gap between the bounds that splitting the current box would shrink. */
    void blame(double gap) {
        boxGap += gap;
    }

    /** Notes that about this much of the mass that the plan gives to one site is truly another's. */
    void misplace(int from, int to, double mass) {
        massErrors[from] -= mass;
        massErrors[to] += mass;
        squaredErrors[from] += mass * mass;
        squaredErrors[to] += mass * mass;
        boxDoubt += UNCANCELLED * Math.abs(mass);
    }

    /** Notes that a site's true cell has about this much more than the plan gives it, give or take the doubt. */
    void adjust(int site, double mass, double doubt) {
        massErrors[site] += mass;
        squaredErrors[site] += mass * mass;
        massDoubts[site] += doubt;
        boxDoubt += (UNCANCELLED * Math.abs(mass) + doubt) / 2;
    }

    /** Notes a mass that could be either site's. */
    void doubt(int one, int other, double mass) {
        massDoubts[one] += mass;
        massDoubts[other] += mass;
        boxDoubt += mass;
    }

    /** Notes a mass that either of two sites could hand to the other, at no more than some cost a unit. */
    void exchange(int one, int other, double mass, double cost) {
        borders.add(Math.min(one, other), Math.max(one, other), 0, mass);
        exchangeCost = Math.max(exchangeCost, cost);
    }

    /** Passes the current box on, with its candidates from a range of a list. */
    void keep(Extent box, int index, int[] list, int from, int to) {
        boundary.add(box, batch.masses()[index], batch.depth(index), 0, list, from, to);
        boxGaps.add(boxGap / batch.parameters().costScale());
        boxDoubts.add(boxDoubt);
        boxGap = 0;
        boxDoubt = 0;
    }

    private static float[] floats(DoubleArrayList values) {
        float[] floats = new float[values.size()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) Math.min(Float.MAX_VALUE, values.getDouble(i));
        }
        return floats;
    }

    Survey toSurvey() {
        double[] doubts = new double[massDoubts.length];
        Arrays.setAll(doubts, site -> massDoubts[site] + SCATTER * Math.sqrt(squaredErrors[site]));
        return new Survey(
                boundary.inPlaceOf(batch),
                batch.size(),
                retired.toTotals(),
                active.toTotals(),
                regret,
                tiedMasses,
                massErrors,
                doubts,
                borders.toBorders(),
                exchangeCost,
                floats(boxGaps),
                floats(boxDoubts));
    }
}

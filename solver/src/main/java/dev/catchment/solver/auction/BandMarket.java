package dev.catchment.solver.auction;

import dev.catchment.solver.cells.ArcCutter;
import dev.catchment.solver.cells.Blend;
import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;

/**
 * The market of boxes whose candidates are listed. Its prices are the nudges from the batches' own. Easing adds some of
 * the tie break, which softens a tie that Newton's method cannot find.
 */
final class BandMarket implements Market {
    private final Model model;
    private final List<Batch> batches;
    private final double[] retired;
    private final double tieBreak;
    private final Easing scale;
    private final Workers workers;

    /** Per batch, its planes, where they can be worked out once: a box is one room, and is never eased. */
    private final List<Planes> planes;

    BandMarket(Model model, List<Batch> batches, double[] retired, double tieBreak, Easing scale, Workers workers) {
        this.model = model;
        this.batches = batches;
        this.retired = retired;
        this.tieBreak = tieBreak;
        this.scale = scale;
        this.workers = workers;
        boolean fixed = !model.cutsArcs() && !model.costs().canTie();
        planes = fixed ? workers.map(batches.size(), i -> planes(batches.get(i))) : List.of();
    }

    private static boolean isContested(Batch batch, int box) {
        return batch.candidateCount(box) > 1 && batch.masses()[box] > 0;
    }

    private Planes planes(Batch batch) {
        Planes table = new Planes(model.costs(), batch.candidates().length);
        Kernel kernel = model.costs().kernel();
        Extent box = new Extent(model.dimension());
        TaylorModel taylor = new TaylorModel(model.dimension());
        Blend blend = Blend.withTieBreak(0);
        for (int index = 0; index < batch.size(); index++) {
            if (isContested(batch, index)) {
                box.load(batch.corners(), index);
                for (int i = batch.starts()[index]; i < batch.starts()[index + 1]; i++) {
                    int candidate = batch.candidates()[i];
                    kernel.expand(box, batch.sites()[candidate], taylor);
                    table.add(box, batch.sites()[candidate], taylor, batch.prices()[candidate], blend);
                }
            }
        }
        return table;
    }

    @Override
    public double lastEasing() {
        return scale.last(tieBreak);
    }

    @Override
    public double[] eased(double[] nudges, double easing) {
        return nudges;
    }

    @Override
    public Balance weigh(double[] nudges, double easing) {
        return MassAccumulator.merge(
                workers.map(batches.size(), i -> weigh(i, batches.get(i).pick(nudges), easing)), retired);
    }

    private MassAccumulator weigh(int place, double[] nudges, double easing) {
        Batch batch = batches.get(place);
        Costs costs = model.costs();
        MassAccumulator sheet = new MassAccumulator(batch.sites(), costs);
        ArcCutter arcs = model.cutsArcs() ? new ArcCutter(costs.chart(), batch.sites(), batch.prices(), nudges) : null;
        Blend blend = Blend.withTieBreak(tieBreak + easing * scale.weight());
        FlatCuts flats = new FlatCuts(
                costs, sheet, batch.prices(), nudges, blend, easing == 0 ? null : new Blend(0, scale.weight()));
        Planes noDrifts = new Planes(costs, 0);
        int[] list = batch.candidates();
        Extent box = new Extent(model.dimension());
        int plane = 0;
        for (int index = 0; index < batch.size(); index++) {
            int from = batch.starts()[index];
            int to = batch.starts()[index + 1];
            double mass = batch.masses()[index];
            if (!isContested(batch, index)) {
                sheet.addWhole(list[from], mass, 0);
            } else if (arcs != null) {
                arcs.loadAndPrune(box.load(batch.corners(), index), list, from, to);
                sheet.addArcs(arcs, list, from, mass, 0);
            } else if (planes.isEmpty()) {
                flats.add(box.load(batch.corners(), index), list, from, to, mass, 0);
            } else {
                sheet.cutter().load(planes.get(place), plane, to - from, list, from, nudges);
                sheet.addCut(list, from, mass, 0, noDrifts);
                plane += to - from;
            }
        }
        return sheet;
    }
}

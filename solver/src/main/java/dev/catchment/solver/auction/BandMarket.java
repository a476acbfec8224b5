package dev.catchment.solver.auction;

import dev.catchment.solver.cells.ArcCutter;
import dev.catchment.solver.cells.Blend;
import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cost.Jet;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;

/**
 * The market of boxes whose candidates are listed. Their planes are worked out once, and its prices are the nudges
 * from the batches' own. Easing adds some of the tie break, which softens a tie that Newton's method cannot find.
 */
final class BandMarket implements Market {
    private final Model model;
    private final List<Batch> batches;
    private final List<Planes> planes;
    private final double[] retired;
    private final double easingWeight;
    private final double lastEasing;
    private final Workers workers;

    BandMarket(Model model, List<Batch> batches, double[] retired, double tieBreak, Easing scale, Workers workers) {
        this.model = model;
        this.batches = batches;
        this.retired = retired;
        this.workers = workers;
        easingWeight = scale.weight();
        lastEasing = scale.last(tieBreak);
        planes = model.cutsArcs()
                ? List.of()
                : workers.map(batches.size(), i -> planes(batches.get(i), Blend.withTieBreak(tieBreak)));
    }

    private static boolean isContested(Batch batch, int box) {
        return batch.candidateCount(box) > 1 && batch.masses()[box] > 0;
    }

    private Planes planes(Batch batch, Blend blend) {
        Planes table = new Planes(model.costs(), batch.candidates().length);
        Kernel kernel = model.costs().kernel();
        Extent box = new Extent(model.dimension());
        Jet jet = new Jet(model.dimension());
        for (int index = 0; index < batch.size(); index++) {
            if (isContested(batch, index)) {
                box.load(batch.corners(), index);
                for (int i = batch.starts()[index]; i < batch.starts()[index + 1]; i++) {
                    int candidate = batch.candidates()[i];
                    kernel.expand(box, batch.sites()[candidate], jet);
                    table.add(box, batch.sites()[candidate], jet, batch.prices()[candidate], blend);
                }
            }
        }
        return table;
    }

    @Override
    public double lastEasing() {
        return lastEasing;
    }

    @Override
    public double[] eased(double[] nudges, double easing) {
        return nudges;
    }

    @Override
    public Balance weigh(double[] nudges, double easing) {
        return Sheet.merge(
                workers.map(
                        batches.size(),
                        i -> model.cutsArcs()
                                ? weighArcs(batches.get(i), nudges)
                                : weigh(batches.get(i), planes.get(i), nudges, easing)),
                retired);
    }

    private Sheet weighArcs(Batch batch, double[] allNudges) {
        Sheet sheet = new Sheet(batch.sites(), model.dimension());
        ArcCutter arcs = new ArcCutter(model.costs().chart(), batch.sites(), batch.prices(), batch.pick(allNudges));
        Extent box = new Extent(model.dimension());
        for (int index = 0; index < batch.size(); index++) {
            int from = batch.starts()[index];
            if (isContested(batch, index)) {
                arcs.loadAndSift(box.load(batch.corners(), index), batch.candidates(), from, batch.starts()[index + 1]);
                sheet.addArcs(arcs, batch.candidates(), from, batch.masses()[index], 0);
            } else {
                sheet.addWhole(batch.candidates()[from], batch.masses()[index], 0);
            }
        }
        return sheet;
    }

    private Sheet weigh(Batch batch, Planes table, double[] allNudges, double easing) {
        Sheet sheet = new Sheet(batch.sites(), model.dimension());
        double[] nudges = batch.pick(allNudges);
        int[] list = batch.candidates();
        Extent box = new Extent(model.dimension());
        Planes eased = new Planes(model.costs(), 8);
        Planes drifts = new Planes(model.costs(), 8);
        int plane = 0;
        for (int index = 0; index < batch.size(); index++) {
            int from = batch.starts()[index];
            int count = batch.candidateCount(index);
            if (!isContested(batch, index)) {
                sheet.addWhole(list[from], batch.masses()[index], 0);
                continue;
            }
            if (easing == 0) {
                sheet.cutter().load(table, plane, count, list, from, nudges);
            } else {
                box.load(batch.corners(), index);
                eased.clear();
                drifts.clear();
                for (int i = 0; i < count; i++) {
                    int site = batch.sites()[list[from + i]];
                    eased.add(box, site, table, plane + i, 1, easing * easingWeight);
                    drifts.add(box, site, table, plane + i, 0, easingWeight);
                }
                sheet.cutter().load(eased, 0, count, list, from, nudges);
            }
            sheet.addCut(list, from, batch.masses()[index], 0, drifts);
            plane += count;
        }
        return sheet;
    }
}

package dev.catchment.solver.evaluation;

import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Evaluation;
import dev.catchment.solver.search.Prices;
import java.util.List;

/** The dual over boxes whose candidates are listed. It is the true dual while prices stay within the lists' margin. */
public final class ListObjective implements DualObjective {
    private final Model model;
    private final List<Batch> batches;
    private final double[] retired;
    private final double tieBreak;
    private final Workers workers;
    /** Per batch, its planes, where each candidate has one for a whole box. Otherwise it is empty. */
    private final List<Planes> planes;

    public ListObjective(Model model, List<Batch> batches, double[] retired, double tieBreak, Workers workers) {
        this.model = model;
        this.batches = batches;
        this.retired = retired;
        this.tieBreak = tieBreak;
        this.workers = workers;
        boolean fixed = model.cutting() == Cutting.BISECTORS || model.cutting() == Cutting.TANGENT_PLANES;
        planes = fixed ? workers.map(batches.size(), i -> planes(batches.get(i))) : List.of();
    }

    private static boolean isContested(Batch batch, int box) {
        return batch.candidateCount(box) > 1 && batch.masses()[box] > 0;
    }

    private Planes planes(Batch batch) {
        Planes table = new Planes(model.dimension(), batch.candidates().length);
        Kernel kernel = model.costs().kernel();
        Extent box = new Extent(model.dimension());
        TaylorModel taylor = new TaylorModel(model.dimension());
        for (int index = 0; index < batch.size(); index++) {
            if (isContested(batch, index)) {
                box.load(batch.corners(), index);
                for (int i = batch.starts()[index]; i < batch.starts()[index + 1]; i++) {
                    int site = batch.sites()[batch.candidates()[i]];
                    kernel.expand(box, site, taylor);
                    table.add(taylor);
                }
            }
        }
        return table;
    }

    @Override
    public Evaluation evaluate(Prices prices) {
        return MassAccumulator.merge(model, workers.map(batches.size(), i -> evaluate(i, prices)), retired, tieBreak);
    }

    private MassAccumulator evaluate(int place, Prices prices) {
        Batch batch = batches.get(place);
        MassAccumulator sums = new MassAccumulator(model, batch.sites(), prices, tieBreak);
        int[] list = batch.candidates();
        Extent box = new Extent(model.dimension());
        int plane = 0;
        for (int index = 0; index < batch.size(); index++) {
            workers.checkpoint(index);
            int from = batch.starts()[index];
            int to = batch.starts()[index + 1];
            double mass = batch.masses()[index];
            if (!isContested(batch, index)) {
                sums.add(list[from], mass);
            } else if (!planes.isEmpty()) {
                sums.cut(box.load(batch.corners(), index), mass, list, from, to, planes.get(place), plane);
                plane += to - from;
            } else {
                sums.cut(box.load(batch.corners(), index), mass, list, from, to);
            }
        }
        return sums;
    }
}

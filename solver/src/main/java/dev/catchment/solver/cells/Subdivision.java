package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** Splits a batch's boxes. Each child inherits its parent's candidates and prunes them; only contested ones split on, and none once time is up. */
public final class Subdivision {
    /** Pixel edges seldom halve a box exactly, so a child may be this much wider than was asked. */
    private static final double WIDTH_SLACK = 1.4;

    /** With more candidates than this, the kinks of all of them would shatter a box. */
    private static final int MAX_KINKED = 8;

    private final Batch batch;
    private final Kernel kernel;
    private final boolean kinked;
    private final Measure measure;
    private final Bisection bisection;
    private final CandidatePruner pruner;
    private final Workers workers;
    private final BatchBuilder children = new BatchBuilder();
    private final Extent box;
    private double width;

    /** The width down to which a box is split while the density jumps inside it. */
    private double widthAtJumps;

    private boolean everywhere;
    private boolean late;

    private Subdivision(Model model, Batch batch, CandidatePruner.Rule rule, Workers workers) {
        this.batch = batch;
        this.workers = workers;
        late = workers.isLate();
        kernel = model.costs().kernel();
        kinked = kernel.isKinked() && rule.reach() == 0;
        measure = model.measure();
        bisection = new Bisection(measure);
        pruner = new CandidatePruner(model.costs(), batch.sites(), batch.netPrices(), rule);
        box = new Extent(model.dimension());
    }

    /**
     * Splits the boxes that are marked for it. Where the density jumps inside a box, its errors fall at only half the order
     * that the marks assume, so it is halved up to twice as often.
     *
     * @param width the width to bring them down to, or 0 to halve each as often as its mark says
     */
    public static Batch of(Model model, Batch batch, CandidatePruner.Rule rule, double width, Workers workers) {
        Subdivision subdivision = new Subdivision(model, batch, rule, workers);
        for (int index = 0; index < batch.size(); index++) {
            subdivision.refine(index, width);
        }
        return subdivision.children.inPlaceOf(batch);
    }

    private void refine(int index, double fixedWidth) {
        box.load(batch.corners(), index);
        int halvings = batch.splits()[index];
        int end = pruner.load(batch.candidates(), batch.starts()[index], batch.starts()[index + 1]);
        everywhere = fixedWidth > 0;
        width = everywhere ? fixedWidth : WIDTH_SLACK * Math.scalb(box.longestSide(), -halvings);
        widthAtJumps = everywhere ? width : Math.scalb(width, -halvings);
        if (halvings == 0) {
            children.add(box, batch.masses()[index], batch.depth(index), 0, pruner.stack(), 0, end);
        } else {
            divide(batch.masses()[index], batch.depth(index), 0, end);
        }
    }

    private void divide(double mass, int depth, int from, int to) {
        if (to - from == 1 || mass == 0 || late || !Bisection.isPossible(box, depth) || !choose(from, to)) {
            if (mass > 0 || batch.parameters().open()) {
                children.add(box, mass, depth, 0, pruner.stack(), from, to);
            }
            if (children.size() % BatchBuilder.BOXES_PER_BATCH == 0) {
                late = workers.isLate();
            }
            return;
        }
        int axis = bisection.axis();
        double cut = bisection.cut();
        double min = box.min[axis];
        double max = box.max[axis];
        box.set(axis, min, cut);
        divide(measure.mass(box), depth + 1, to, pruner.prune(box, from, to));
        box.set(axis, cut, max);
        divide(measure.mass(box), depth + 1, to, pruner.prune(box, from, to));
        box.set(axis, min, max);
    }

    private boolean choose(int from, int to) {
        if (kinked
                && to - from <= MAX_KINKED
                && bisection.chooseKink(box, kernel, batch.sites(), pruner.stack(), from, to)) {
            return true;
        }
        // A box that is contested only within the margin has no error to shrink, unless a border moves into it later.
        boolean narrow = box.longestSide() <= widthAtJumps || (box.longestSide() <= width && !measure.hasSteps(box));
        if (narrow || !(everywhere || pruner.isContested(box, from, to))) {
            return false;
        }
        bisection.choose(box);
        return true;
    }
}

package dev.catchment.solver.siting;

import dev.catchment.solver.Problem;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Shipments;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.model.Images;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Weighted samples of each cell, in the user's coordinates, and taken to the image that is nearest the cell's site. */
final class CellSamples {
    /** Over a continuous density a cell gets about this many, and the whole at least the second number. */
    private static final int PER_CELL = 48;

    private static final int IN_ALL = 30_000;
    /** The steps along each axis of an additive sequence of low discrepancy: the fractions of the roots of primes. */
    private static final double[] STEPS = {Math.sqrt(2) - 1, Math.sqrt(3) - 1, Math.sqrt(5) - 2, Math.sqrt(7) - 2};

    private final Model model;
    /** Per site: each sample's coordinates and then its weight. */
    private final List<DoubleArrayList> samples;

    CellSamples(Model model, List<Survey> surveys) {
        this.model = model;
        samples = Stream.generate(DoubleArrayList::new)
                .limit(model.sites().size())
                .toList();
        double[] point = new double[model.dimension()];
        for (Survey survey : surveys) {
            Shipments rows = survey.shipments();
            for (int row = 0; row < rows.size(); row++) {
                add(
                        rows.sites()[row],
                        model.points().position(rows.points()[row], point),
                        rows.shares()[row] * model.points().share(rows.points()[row]));
            }
            if (!model.hasPoints()) {
                sample(survey.boundary(), point);
            }
        }
    }

    /** The first level is open, so its batches hold every box. */
    private void sample(Batch batch, double[] point) {
        CandidatePruner pruner = new CandidatePruner(
                model.costs(),
                batch.sites(),
                batch.netPrices(),
                CandidatePruner.Rule.strict(model.tieBreak(batch.parameters().costScale())));
        Extent box = new Extent(point.length);
        double perMass = Math.max(IN_ALL, PER_CELL * (double) samples.size());
        long drawn = 0;
        for (int index = 0; index < batch.size(); index++) {
            box.load(batch.corners(), index);
            int end = pruner.load(batch.candidates(), batch.starts()[index], batch.starts()[index + 1]);
            int count = (int) Math.ceil(batch.masses()[index] * perMass);
            for (int i = 0; i < count; i++, drawn++) {
                for (int axis = 0; axis < point.length; axis++) {
                    point[axis] = box.min[axis] + 2 * box.half[axis] * ((0.5 + drawn * STEPS[axis]) % 1);
                }
                add(
                        model.images().owners()[batch.sites()[pruner.bestAt(point, 0, end)]],
                        point,
                        batch.masses()[index] / count);
            }
        }
    }

    private void add(int site, double[] point, double weight) {
        Problem problem = model.problem();
        double[] position = Images.nearest(
                model.frame().toUser(point).toArray(),
                model.sites().positions().get(site).toArray(),
                problem.domain(),
                problem.periodic());
        samples.get(site).addElements(samples.get(site).size(), position);
        samples.get(site).add(weight);
    }

    double[] of(int site) {
        return samples.get(site).toDoubleArray();
    }
}

package dev.catchment.solver.planning;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.points.PointSource;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Weighted samples of each cell, in the user's coordinates, and each at the image that lies with the rest of its cell. */
final class CellSamples {
    /** Over a continuous density a cell gets about this many, and the whole at least the second number. */
    private static final int PER_CELL = 48;

    private static final int IN_ALL = 30_000;
    /** The steps along each axis of an additive sequence of low discrepancy: the fractions of the roots of primes. */
    private static final double[] STEPS = {Math.sqrt(2) - 1, Math.sqrt(3) - 1, Math.sqrt(5) - 2, Math.sqrt(7) - 2};

    private final Model model;
    private final double cutoff;
    /** What a unit of mass counts for if it is unserved, or may not go to its site. */
    private final double penalty;

    private final List<DoubleArrayList> samples;

    /** One cell's samples: each one's coordinates, and then its weight. */
    record Cell(double[] values, int size, int dimension) {
        double weight(int sample) {
            return values[sample * (dimension + 1) + dimension];
        }

        /** Sets an array to a sample's coordinates, and returns it. */
        double[] position(int sample, double[] position) {
            System.arraycopy(values, sample * (dimension + 1), position, 0, dimension);
            return position;
        }
    }

    private CellSamples(Model model, double cutoff, double penalty) {
        this.model = model;
        this.cutoff = cutoff;
        this.penalty = penalty;
        samples = Stream.generate(DoubleArrayList::new)
                .limit(model.sites().size())
                .toList();
    }

    /** The samples of a level that covers the whole domain, as the first does. */
    static CellSamples ofBoxes(Model model, List<Batch> cover, Workers workers) {
        CellSamples cells =
                new CellSamples(model, Double.POSITIVE_INFINITY, model.shares().unservedCost());
        for (Batch batch : cover) {
            workers.checkpoint();
            cells.sample(batch);
        }
        return cells;
    }

    /** The units of a plan, be they points or clusters. */
    static CellSamples ofPlan(PointSource source, Plan plan) {
        TransportProblem problem = source.problem();
        CellSamples cells = new CellSamples(
                source.model(), source.cutoff(), problem.servesMost() ? problem.chainCost() : problem.unservedCost());
        double[] point = new double[source.model().dimension()];
        Plan.Visitor add = (unit, site, amount) -> cells.add(
                site, source.tree().centroid(plan.depth(), unit, point), (double) amount / (double) problem.supply());
        for (int unit = 0; unit < plan.size(); unit++) {
            plan.forEachShare(unit, source.supply(plan.depth(), unit), add);
        }
        return cells;
    }

    private void sample(Batch batch) {
        CandidatePruner pruner = new CandidatePruner(
                model.costs(),
                batch.sites(),
                batch.netPrices(),
                CandidatePruner.Rule.strict(model.tieBreak(batch.parameters().costScale())));
        double[] point = new double[model.dimension()];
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
        for (int axis = 0; axis < point.length; axis++) {
            double coordinate = model.toUser(axis, point[axis]);
            samples.get(site)
                    .add(coordinate
                            + model.periods()
                                    .unwrapping(
                                            axis,
                                            coordinate,
                                            model.sites().positions().get(site)));
        }
        samples.get(site).add(weight);
    }

    Cell of(int site) {
        DoubleArrayList own = samples.get(site);
        return new Cell(own.elements(), own.size() / (model.dimension() + 1), model.dimension());
    }

    /** What a unit of mass at a point would pay for a target at a position. The point may be moved by a period. */
    double cost(double[] point, double[] position) {
        double trip = model.costs().between(model.periods().nearest(point, position), position);
        return trip <= cutoff ? trip : penalty + trip;
    }

    /** The same for a site where it stands. */
    double cost(double[] point, int site) {
        return site == model.sites().unserved()
                ? penalty
                : cost(point, model.sites().positions().get(site).toArray());
    }
}

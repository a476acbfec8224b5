package dev.catchment.solver.survey;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Claims;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.stream.IntStream;

/**
 * The classic method's survey, the paper's step 2. A box is retired when its neighbours all go where it does. A box
 * that touches empty space is an edge box, and is kept while it has more than one candidate.
 *
 * <p>A neighbour may be in another batch, or retired, so its destination is read from the prices: that is where the
 * auction sends it, to within ε.
 */
public final class NeighborSurvey {
    private final Batch batch;
    private final int dimension;
    private final Findings findings;
    private final BoxIntegral integral;
    private final Measure measure;
    private final CandidatePruner pruner;
    private final Extent domain;
    private final Extent box;
    private final Extent neighbor;
    private final double[] point;
    /** Per neighbour, its step of −1, 0 or 1 on each axis. */
    private final int[][] steps;

    private int nextClaim;

    private NeighborSurvey(Model model, Batch batch, Workers workers) {
        this.batch = batch;
        dimension = model.dimension();
        box = new Extent(dimension);
        findings = new Findings(model, batch, box);
        integral = new BoxIntegral(model, batch.parameters(), workers);
        measure = model.measure();
        pruner = new CandidatePruner(
                model.costs(),
                batch.sites(),
                batch.netPrices(),
                CandidatePruner.Rule.nearby(model, batch.parameters()));
        domain = model.frame().domain();
        neighbor = new Extent(dimension);
        point = new double[dimension];
        int around = (int) Math.pow(3, dimension);
        steps = IntStream.range(0, around)
                .filter(code -> code != around / 2)
                .mapToObj(code -> IntStream.range(0, dimension)
                        .map(axis -> code / (int) Math.pow(3, axis) % 3 - 1)
                        .toArray())
                .toArray(int[][]::new);
    }

    public static Survey of(Model model, Batch batch, Workers workers) {
        NeighborSurvey survey = new NeighborSurvey(model, batch, workers);
        for (int index = 0; index < batch.size(); index++) {
            workers.checkpoint(index);
            survey.weigh(index);
        }
        return survey.findings.toSurvey();
    }

    private void weigh(int index) {
        box.load(batch.corners(), index);
        int count = pruner.load(batch.candidates(), batch.starts()[index], batch.starts()[index + 1]);
        int owner = pruner.stack()[0];
        double mass = batch.masses()[index];
        double held = 1;
        Claims claims = batch.claims();
        for (; nextClaim < claims.boxes().length && claims.boxes()[nextClaim] == index; nextClaim++) {
            double share = claims.masses()[nextClaim] / mass;
            give(findings.active, claims.sites()[nextClaim], mass, share);
            held -= share;
        }
        boolean interior = held == 1 && (count == 1 || isInterior(owner, count));
        give(interior ? findings.retired : findings.active, owner, mass, held);
        if (!interior) {
            weighBorders(mass, count);
            findings.keep(box, index, pruner.stack(), 0, count);
        }
    }

    private void give(Tally tally, int owner, double mass, double share) {
        integral.run(box, batch.sites()[owner]);
        tally.addBox(owner, mass, integral, share);
    }

    private boolean isInterior(int owner, int count) {
        for (int distance = batch.parameters().reach(); distance >= 1; distance /= 2) {
            for (int[] step : steps) {
                for (int axis = 0; axis < dimension; axis++) {
                    point[axis] = box.center[axis] + 2 * distance * step[axis] * box.half[axis];
                }
                if (!domain.contains(point) || pruner.bestAt(point, 0, count) != owner || isEmptyAround(point)) {
                    return false;
                }
            }
        }
        return pruner.bestAt(box.center, 0, count) == owner;
    }

    private boolean isEmptyAround(double[] center) {
        if (measure.isUniform()) {
            return false;
        }
        for (int axis = 0; axis < dimension; axis++) {
            neighbor.set(axis, center[axis] - box.half[axis], center[axis] + box.half[axis]);
        }
        return measure.mass(neighbor) == 0;
    }

    /**
     * Where this box and the next along an axis go to different sites, the difference of their costs midway is a
     * sample of the difference of their shifts (the paper's equation 2.6). Samples are weighted by their precision.
     */
    private void weighBorders(double mass, int count) {
        int own = pruner.bestAt(box.center, 0, count);
        double widest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            System.arraycopy(box.center, 0, point, 0, dimension);
            point[axis] += 2 * box.half[axis];
            int other = domain.contains(point) ? pruner.bestAt(point, 0, count) : own;
            if (other != own) {
                double here = pruner.cost(box.center, own) - pruner.cost(box.center, other);
                double there = pruner.cost(point, own) - pruner.cost(point, other);
                double spread = Math.abs(there - here) / batch.parameters().costScale() + 1e-16;
                double weight = mass / (spread * spread);
                findings.borders.add(own, other, weight, weight * 0.5 * (here + there));
                widest = Math.max(widest, Math.abs(there - here));
            }
        }
        findings.regret += mass * widest;
    }
}

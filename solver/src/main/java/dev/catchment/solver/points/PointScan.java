package dev.catchment.solver.points;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.model.Model;
import java.util.function.IntConsumer;

/** Goes through the points of a batch's boxes, and holds each one's costs to its box's sites: to the nearest image of each. */
public final class PointScan {
    private final Batch batch;
    private final PointTree points;
    private final Kernel kernel;
    private final int[] owners;
    private final Extent box;
    private final double[] position;
    /** Per site of the current point: its candidate in the batch, and the cost. */
    private final int[] candidates;

    private final double[] costs;
    private final boolean periodic;
    private int count;
    private int best;

    public PointScan(Model model, Batch batch) {
        this.batch = batch;
        points = model.points();
        kernel = model.costs().kernel();
        owners = model.images().sitesOf(batch.sites());
        periodic = model.images().size() > model.sites().size();
        box = new Extent(model.dimension());
        position = new double[model.dimension()];
        candidates = new int[owners.length];
        costs = new double[owners.length];
    }

    /** Runs the visitor on each point of a box, with its costs loaded. */
    public void run(int index, IntConsumer visitor) {
        points.forEach(box.load(batch.corners(), index), point -> {
            points.position(point, position);
            count = 0;
            for (int i = batch.starts()[index]; i < batch.starts()[index + 1]; i++) {
                add(batch.candidates()[i]);
            }
            best = 0;
            for (int i = 1; i < count; i++) {
                best = loss(i) < 0 ? i : best;
            }
            visitor.accept(point);
        });
    }

    private void add(int candidate) {
        double cost = kernel.at(position, batch.sites()[candidate]);
        int at = periodic ? 0 : count;
        while (at < count && site(at) != owners[candidate]) {
            at++;
        }
        if (at == count || cost < costs[at]) {
            candidates[at] = candidate;
            costs[at] = cost;
        }
        count = Math.max(count, at + 1);
    }

    public double[] position() {
        return position;
    }

    public int count() {
        return count;
    }

    /** The one whose cost less its price is least. */
    public int best() {
        return best;
    }

    public int candidate(int i) {
        return candidates[i];
    }

    public int site(int i) {
        return owners[candidates[i]];
    }

    public double cost(int i) {
        return costs[i];
    }

    /** By how much one loses to the best. */
    public double loss(int i) {
        return (costs[i] - costs[best]) - (batch.prices()[candidates[i]] - batch.prices()[candidates[best]]);
    }
}

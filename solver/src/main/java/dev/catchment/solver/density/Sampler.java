package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.SplittableRandom;

/** Draws points of equal weight from a density, by systematic sampling: any box gets its due number, to within one. */
public final class Sampler {
    /** A sample that is alone in its box is drawn in a box this many bisections smaller, on which the density is nearly even. */
    private static final int EXTRA_DEPTH = 2;

    private static final int MAX_DEPTH = 100;
    private static final int SAMPLES_PER_CHECK = 256;

    private final Measure measure;
    private final Workers workers;
    private final SplittableRandom random;
    private final DoubleArrayList samples = new DoubleArrayList();

    private Sampler(Measure measure, long seed, Workers workers) {
        this.workers = workers;
        this.measure = measure;
        random = new SplittableRandom(seed);
    }

    /** The coordinates, in the frame, of each sample in turn. Overdue, it halves no more boxes, and draws evenly in each. */
    public static double[] draw(Measure measure, Extent domain, int count, long seed, Workers workers) {
        Sampler sampler = new Sampler(measure, seed, workers);
        sampler.draw(domain, count, 0, EXTRA_DEPTH);
        return sampler.samples.toDoubleArray();
    }

    private void draw(Extent box, int count, int depth, int extra) {
        if (count == 0) {
            return;
        } else if (extra == 0 || depth == MAX_DEPTH || (count > SAMPLES_PER_CHECK && workers.isOverdue())) {
            for (int i = 0; i < count * box.dimension; i++) {
                samples.add(box.min[i % box.dimension] + 2 * box.half[i % box.dimension] * random.nextDouble());
            }
            return;
        }
        int axis = box.longestAxis();
        Extent lower = box.copy();
        Extent upper = box.copy();
        lower.set(axis, box.min[axis], box.center[axis]);
        upper.set(axis, box.center[axis], box.max[axis]);
        double below = measure.mass(lower);
        double whole = below + measure.mass(upper);
        int first = (int) (count * (whole > 0 ? below / whole : 0.5) + random.nextDouble());
        int left = count == 1 ? extra - 1 : extra;
        draw(lower, Math.min(count, first), depth + 1, left);
        draw(upper, count - Math.min(count, first), depth + 1, left);
    }
}

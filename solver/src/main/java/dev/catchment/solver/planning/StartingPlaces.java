package dev.catchment.solver.planning;

import dev.catchment.solver.Problem;
import dev.catchment.solver.geometry.PointArray;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Places a count of equal targets. Samples of the density are cut in two again and again, across a random direction that
 * leans toward their longest, and each target starts at the mean of its own. Unlike k-means++, this gives each an equal share.
 */
final class StartingPlaces {
    private static final int SAMPLES_PER_TARGET = 16;
    private static final int LEAST_SAMPLES = 4096;

    /** Steps of the power method. Two turn a random direction most of the way to the longest, and the last measures along it. */
    private static final int PROJECTIONS = 3;

    private final Model model;
    private final Workers workers;
    private final int dimension;
    private final int perTarget;
    private final SplittableRandom random;
    /** Each sample's coordinates in the frame, and then its height along the last direction. */
    private final PointArray samples;

    private final double[] places;

    private StartingPlaces(Model model, int count, long seed, Workers workers) {
        this.model = model;
        this.workers = workers;
        dimension = model.dimension();
        perTarget = Math.max(SAMPLES_PER_TARGET, LEAST_SAMPLES / count);
        random = new SplittableRandom(seed);
        int size = count * perTarget;
        double[] drawn = model.demand().sample(size, random.nextLong(), workers);
        samples = new PointArray(dimension + 1, new double[size * (dimension + 1)], new int[size]);
        for (int sample = 0; sample < size; sample++) {
            System.arraycopy(drawn, sample * dimension, samples.coordinates(), sample * samples.width(), dimension);
        }
        places = new double[count * dimension];
    }

    /** The coordinates of one of the starts that a problem's seed picks. Overdue, samples are no longer sorted. */
    static double[] of(Model model, int trial, Workers workers) {
        Problem problem = model.problem();
        int count = problem.count().orElseThrow();
        StartingPlaces start = new StartingPlaces(
                model, count, new SplittableRandom(problem.seed()).nextLong() + trial, workers.finishing());
        start.divide(0, count);
        return start.places;
    }

    private void divide(int first, int count) {
        int from = first * perTarget;
        int to = from + count * perTarget;
        if (count == 1 || workers.isOverdue()) {
            for (int target = first; target < first + count; target++) {
                double[] place = model.frame()
                        .toUser(mean(target * perTarget, (target + 1) * perTarget))
                        .toArray();
                System.arraycopy(place, 0, places, target * dimension, dimension);
            }
            return;
        }
        double[] mean = mean(from, to);
        double[] direction = random.doubles(dimension, -1, 1).toArray();
        for (int step = 0; step < PROJECTIONS; step++) {
            direction = project(from, to, mean, direction);
        }
        int lower = Math.max(1, Math.min(count - 1, (int) Math.round(count * (1 + random.nextDouble()) / 3)));
        samples.partition(from, to, from + lower * perTarget, dimension);
        divide(first, lower);
        divide(first + lower, count - lower);
    }

    private double[] mean(int from, int to) {
        double[] mean = new double[dimension];
        for (int sample = from; sample < to; sample++) {
            for (int axis = 0; axis < dimension; axis++) {
                mean[axis] += samples.get(sample, axis) / (to - from);
            }
        }
        return mean;
    }

    /** Sets the samples' heights along a direction, and returns their covariance times it, scaled to a length of about 1. */
    private double[] project(int from, int to, double[] mean, double[] direction) {
        double[] turned = new double[dimension];
        for (int sample = from; sample < to; sample++) {
            double height = 0;
            for (int axis = 0; axis < dimension; axis++) {
                height += direction[axis] * (samples.get(sample, axis) - mean[axis]);
            }
            samples.coordinates()[sample * samples.width() + dimension] = height;
            for (int axis = 0; axis < dimension; axis++) {
                turned[axis] += height * (samples.get(sample, axis) - mean[axis]);
            }
        }
        double length = Arrays.stream(turned).map(Math::abs).sum();
        return length > 0
                ? Arrays.stream(turned).map(component -> component / length).toArray()
                : direction;
    }
}

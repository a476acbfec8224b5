package dev.catchment.solver.model;

import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.density.Sampler;
import dev.catchment.solver.geometry.Frame;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Places a count of equal targets. Samples of the density are cut in two again and again, across a random direction that
 * leans toward their longest, and each target starts at the mean of its own. Unlike k-means++, this gives each an equal share.
 */
public final class StartingPlaces {
    private static final int SAMPLES_PER_TARGET = 16;
    private static final int LEAST_SAMPLES = 4096;

    private final int dimension;
    private final double[] samples;
    private final int[] order;
    private final double[] heights;
    private final int perTarget;
    private final SplittableRandom random;
    private final List<Point> places = new ArrayList<>();
    private final Frame frame;

    private StartingPlaces(Measure measure, Frame frame, int count, long seed) {
        this.frame = frame;
        dimension = frame.dimension();
        perTarget = Math.max(SAMPLES_PER_TARGET, LEAST_SAMPLES / count);
        random = new SplittableRandom(seed);
        samples = Sampler.draw(measure, frame.domain(), count * perTarget, random.nextLong());
        order = IntStream.range(0, count * perTarget).toArray();
        heights = new double[order.length];
    }

    /** The places of one of the starts that a problem's seed picks. */
    public static List<Point> of(Problem problem, Measure measure, int trial) {
        int count = problem.count().orElseThrow();
        StartingPlaces start = new StartingPlaces(
                measure, new Frame(problem.domain()), count, new SplittableRandom(problem.seed()).nextLong() + trial);
        start.divide(0, count);
        return start.places;
    }

    private void divide(int first, int count) {
        int from = first * perTarget;
        int to = from + count * perTarget;
        double[] mean = new double[dimension];
        for (int i = from * dimension; i < to * dimension; i++) {
            mean[i % dimension] += samples[order[i / dimension] * dimension + i % dimension] / (to - from);
        }
        if (count == 1) {
            places.add(frame.toUser(mean));
            return;
        }
        // Two steps of the power method turn a random direction most of the way to the longest.
        double[] direction = random.doubles(dimension, -1, 1).toArray();
        for (int step = 0; step < 3; step++) {
            direction = project(from, to, mean, direction);
        }
        IntArrays.mergeSort(order, from, to, (a, b) -> Double.compare(heights[a], heights[b]));
        int lower = Math.max(1, Math.min(count - 1, (int) Math.round(count * (1 + random.nextDouble()) / 3)));
        divide(first, lower);
        divide(first + lower, count - lower);
    }

    /** Sets the samples' heights along a direction, and returns their covariance times it, scaled to a length of about 1. */
    private double[] project(int from, int to, double[] mean, double[] direction) {
        double[] turned = new double[dimension];
        for (int i = from; i < to; i++) {
            double height = 0;
            for (int axis = 0; axis < dimension; axis++) {
                height += direction[axis] * (samples[order[i] * dimension + axis] - mean[axis]);
            }
            heights[order[i]] = height;
            for (int axis = 0; axis < dimension; axis++) {
                turned[axis] += height * (samples[order[i] * dimension + axis] - mean[axis]);
            }
        }
        double length = Arrays.stream(turned).map(Math::abs).sum();
        return length > 0
                ? Arrays.stream(turned).map(component -> component / length).toArray()
                : direction;
    }
}

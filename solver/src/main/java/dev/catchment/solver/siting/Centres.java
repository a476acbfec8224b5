package dev.catchment.solver.siting;

import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where each site would serve its cell best. Under a squared distance that is the centroid. Under any other cost it is
 * found by compass search over samples of the cell (Kolda, Lewis and Torczon, SIAM Review 45(3), 2003), which needs only
 * the cost's values. The samples' own error, which shows in their centroid, is then taken off.
 */
final class Centres {
    /** The search ends when its step is this share of the cell's radius. */
    private static final double FINEST_STEP = 1e-3;

    private static final int MAX_STEPS = 200;
    private static final int SITES_PER_TASK = 64;

    private final Model model;
    private final int dimension;

    private Centres(Model model) {
        this.model = model;
        dimension = model.dimension();
    }

    /** Per site, its best position in the user's coordinates; its own if its cell is empty. */
    static List<double[]> of(Model model, Totals cells, List<Survey> surveys, Workers workers) {
        Centres centres = new Centres(model);
        CellSamples samples = model.costs().isSquared() ? null : new CellSamples(model, surveys);
        int sites = model.sites().size();
        List<List<double[]>> parts = workers.map(
                (sites - 1) / SITES_PER_TASK + 1,
                task -> IntStream.range(task * SITES_PER_TASK, Math.min(sites, (task + 1) * SITES_PER_TASK))
                        .mapToObj(site -> centres.of(site, cells, samples))
                        .toList());
        return parts.stream().flatMap(List::stream).toList();
    }

    private double[] of(int site, Totals cells, @Nullable CellSamples samples) {
        double[] position = model.sites().positions().get(site).toArray();
        double[] centroid = new double[dimension];
        Arrays.setAll(
                centroid, axis -> model.toUser(axis, cells.moments()[site * dimension + axis] / cells.masses()[site]));
        if (site == model.sites().unserved() || !Double.isFinite(centroid[0])) {
            return position;
        }
        double[] own = samples == null ? new double[0] : samples.of(site);
        if (own.length == 0) {
            return centroid;
        }
        double[] mean = new double[dimension];
        double weight = sum(own, point -> 1);
        Arrays.setAll(mean, axis -> sum(own, point -> point[axis]) / weight);
        double radius = sum(
                        own,
                        point -> IntStream.range(0, dimension)
                                .mapToDouble(axis -> Math.abs(point[axis] - mean[axis]))
                                .sum())
                / weight;
        double[] best = search(own, cost(own, position) < cost(own, mean) ? position : mean.clone(), radius);
        Arrays.setAll(best, axis -> best[axis] + centroid[axis] - mean[axis]);
        return best;
    }

    private double[] search(double[] samples, double[] position, double radius) {
        double least = cost(samples, position);
        double step = radius / 8;
        for (int steps = 0; steps < MAX_STEPS && step > FINEST_STEP * radius; steps++) {
            double before = least;
            for (int move = 0; move < 2 * dimension; move++) {
                double old = position[move / 2];
                position[move / 2] += move % 2 == 0 ? step : -step;
                double cost = cost(samples, position);
                position[move / 2] = cost < least ? position[move / 2] : old;
                least = Math.min(least, cost);
            }
            step /= least < before ? 1 : 4;
        }
        return position;
    }

    private double cost(double[] samples, double[] position) {
        return sum(samples, point -> model.costs().between(point, position));
    }

    private double sum(double[] samples, ToDoubleFunction<double[]> value) {
        double[] point = new double[dimension];
        double sum = 0;
        for (int at = 0; at < samples.length; at += dimension + 1) {
            System.arraycopy(samples, at, point, 0, dimension);
            sum += samples[at + dimension] * value.applyAsDouble(point);
        }
        return sum;
    }
}

package dev.catchment.solver.planning;

import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where each site would serve its cell best. Under a squared distance that is the centroid. Under any other cost, and where
 * the domain wraps or a cutoff holds, it is found by compass search over samples of the cell (Kolda, Lewis and Torczon,
 * SIAM Review 45(3), 2003), which needs only the cost's values. The samples' own error, which shows in their centroid, is
 * then taken off.
 */
final class Centres {
    /** The search ends when its step is this share of the cell's radius. */
    private static final double FINEST_STEP = 1e-3;

    /** It starts from the best of the site, the centroid and this many samples, since the first two may be on a hilltop. */
    private static final int STARTS = 4;

    private static final int MAX_STEPS = 200;
    private static final int SITES_PER_TASK = 64;

    private final CellSamples samples;
    private final CellSamples.Cell cell;
    private final Workers workers;
    private final double[] point;

    private Centres(Model model, CellSamples samples, int site, Workers workers) {
        this.samples = samples;
        this.workers = workers;
        cell = samples.of(site);
        point = new double[model.dimension()];
    }

    /** Per site, its best position in the user's coordinates; its own if its cell is empty. */
    static List<double[]> of(Model model, Totals cells, Supplier<CellSamples> sampler, Workers workers) {
        boolean centroids = model.costs().isSquared()
                && !model.periods().joinsEdges()
                && model.problem().cutoff().isEmpty();
        CellSamples samples = centroids ? null : sampler.get();
        int sites = model.sites().size();
        int perTask = Math.max(1, Math.min(SITES_PER_TASK, sites / SITES_PER_TASK));
        List<List<double[]>> parts = workers.map(
                (sites - 1) / perTask + 1,
                task -> IntStream.range(task * perTask, Math.min(sites, (task + 1) * perTask))
                        .mapToObj(site -> of(model, site, cells, samples, workers))
                        .toList());
        return parts.stream().flatMap(List::stream).toList();
    }

    private static double[] of(Model model, int site, Totals cells, @Nullable CellSamples samples, Workers workers) {
        double[] position = model.sites().positions().get(site).toArray();
        double[] centroid = new double[position.length];
        Arrays.setAll(
                centroid,
                axis -> model.toUser(axis, cells.moments()[site * centroid.length + axis] / cells.masses()[site]));
        if (site == model.sites().unserved() || !Double.isFinite(centroid[0])) {
            return position;
        }
        return samples == null || samples.of(site).size() == 0
                ? centroid
                : new Centres(model, samples, site, workers).best(position, centroid);
    }

    private double[] best(double[] position, double[] centroid) {
        double[] mean = new double[point.length];
        double weight = sum(sample -> 1);
        Arrays.setAll(mean, axis -> sum(sample -> sample[axis]) / weight);
        double radius = sum(sample -> IntStream.range(0, mean.length)
                        .mapToDouble(axis -> Math.abs(sample[axis] - mean[axis]))
                        .sum())
                / weight;
        double[] start = mean.clone();
        double least = cost(start);
        for (int i = 0; i <= STARTS; i++) {
            double[] other = i == STARTS
                    ? position
                    : cell.position((2 * i + 1) * cell.size() / (2 * STARTS), new double[point.length]);
            double cost = cost(other);
            start = cost < least ? other : start;
            least = Math.min(least, cost);
        }
        double[] best = search(start, least, radius);
        Arrays.setAll(best, axis -> best[axis] + centroid[axis] - mean[axis]);
        return best;
    }

    private double[] search(double[] position, double startCost, double radius) {
        double least = startCost;
        double step = radius / 8;
        for (int steps = 0; steps < MAX_STEPS && step > FINEST_STEP * radius; steps++) {
            workers.checkpoint();
            double before = least;
            for (int move = 0; move < 2 * position.length; move++) {
                double old = position[move / 2];
                position[move / 2] += move % 2 == 0 ? step : -step;
                double cost = cost(position);
                position[move / 2] = cost < least ? position[move / 2] : old;
                least = Math.min(least, cost);
            }
            step /= least < before ? 1 : 4;
        }
        return position;
    }

    private double cost(double[] position) {
        return sum(sample -> samples.cost(sample, position));
    }

    private double sum(ToDoubleFunction<double[]> value) {
        double sum = 0;
        for (int sample = 0; sample < cell.size(); sample++) {
            sum += cell.weight(sample) * value.applyAsDouble(cell.position(sample, point));
        }
        return sum;
    }
}

package dev.catchment.solver.planning;

import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.points.PointSource;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves targets that serve nobody, and so have no centre to go to. Each in turn goes to the place where it would save most,
 * among some places of the demand that now pays most.
 */
final class IdleTargets {
    /** Savings are added up over this many samples of the demand, for each of this many places. */
    private static final int SAMPLES = 4096;

    private static final int PLACES = 256;

    /** Those places cannot take more targets well. The rest wait for the next round. */
    private static final int MOST_MOVED = 64;

    private final List<double[]> places = new ArrayList<>();
    private final DoubleArrayList weights = new DoubleArrayList();
    /** Per sample, what a unit of it pays now. */
    private final DoubleArrayList paid = new DoubleArrayList();

    private final List<double[]> candidates = new ArrayList<>();
    /** Per candidate, the cost from each sample. */
    private final List<double[]> costs;

    private IdleTargets(Model model, CellSamples samples, Workers workers) {
        double[] all = IntStream.range(0, model.sites().size())
                .mapToObj(samples::of)
                .flatMapToDouble(own -> IntStream.range(0, own.size()).mapToDouble(own::weight))
                .toArray();
        double[] drawn = thinned(all, SAMPLES);
        for (int site = 0, next = 0; site < model.sites().size(); site++) {
            CellSamples.Cell own = samples.of(site);
            for (int sample = 0; sample < own.size(); sample++, next++) {
                if (drawn[next] > 0) {
                    double[] place = own.position(sample, new double[model.dimension()]);
                    places.add(place);
                    weights.add(drawn[next]);
                    paid.add(samples.cost(place.clone(), site));
                }
            }
        }
        double[] payments = new double[places.size()];
        Arrays.setAll(payments, sample -> weights.getDouble(sample) * paid.getDouble(sample));
        double[] picked = thinned(payments, PLACES);
        IntStream.range(0, picked.length)
                .filter(sample -> picked[sample] > 0)
                .forEach(sample -> candidates.add(places.get(sample)));
        costs = workers.map(
                candidates.size(),
                candidate -> places.stream()
                        .mapToDouble(place -> samples.cost(place.clone(), candidates.get(candidate)))
                        .toArray());
    }

    /** Systematic sampling: weights with the same sum, of which no more than so many are above 0. Few weights stay as they are. */
    private static double[] thinned(double[] weights, int count) {
        double step = Arrays.stream(weights).sum() / count;
        if (weights.length <= count || step == 0) {
            return weights;
        }
        double[] thinned = new double[weights.length];
        double reached = 0.5;
        for (int i = 0; i < weights.length; i++) {
            reached += weights[i] / step;
            thinned[i] = Math.floor(reached) * step;
            reached -= Math.floor(reached);
        }
        return thinned;
    }

    /** Writes new coordinates for the idle targets that would gain by a move, and says whether there were any. */
    static boolean move(Model model, Totals cells, Supplier<CellSamples> samples, double[] positions, Workers workers) {
        int[] siteOf = model.sites().siteOfTarget();
        int[] idle = IntStream.range(0, siteOf.length)
                .filter(target -> siteOf[target] != Sites.NONE
                        && !model.problem().targets().get(target).fixed())
                .filter(target -> cells.masses()[siteOf[target]]
                        <= PointSource.CRUMB * model.capacities().typical(siteOf[target]))
                .limit(MOST_MOVED)
                .toArray();
        IdleTargets mover = idle.length == 0 ? null : new IdleTargets(model, samples.get(), workers);
        boolean moved = false;
        for (int i = 0; mover != null && i < idle.length; i++) {
            double[] place = mover.open(model.shares().most()[idle[i]]);
            if (place != null) {
                System.arraycopy(place, 0, positions, idle[i] * place.length, place.length);
                moved = true;
            }
        }
        return moved;
    }

    /** The best place for a target that takes up to some mass, or null if none saves anything. Its savings are entered. */
    private double @Nullable [] open(double most) {
        int best = -1;
        double bestSaving = 0;
        double bestShare = 0;
        for (int candidate = 0; candidate < costs.size(); candidate++) {
            double saving = 0;
            double mass = 0;
            for (int sample = 0; sample < places.size(); sample++) {
                double gain = paid.getDouble(sample) - costs.get(candidate)[sample];
                saving += gain > 0 ? weights.getDouble(sample) * gain : 0;
                mass += gain > 0 ? weights.getDouble(sample) : 0;
            }
            double share = mass > most ? most / mass : 1;
            if (share * saving > bestSaving) {
                best = candidate;
                bestSaving = share * saving;
                bestShare = share;
            }
        }
        for (int sample = 0; best >= 0 && sample < places.size(); sample++) {
            double now = paid.getDouble(sample);
            paid.set(sample, now - bestShare * Math.max(0, now - costs.get(best)[sample]));
        }
        return best < 0 ? null : candidates.get(best);
    }
}

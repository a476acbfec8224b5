package dev.catchment.solver.model;

import dev.catchment.solver.Density;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.density.Sampler;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Workers;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A problem's density, prepared. It does not depend on where the targets are, so all rounds of siting share it. */
public sealed interface Demand {
    static Demand of(Problem problem) {
        Frame frame = new Frame(problem.domain());
        Density.Term first = problem.density().terms().get(0);
        return first.shape() instanceof Points points
                ? new Discrete(problem, points, first.weight())
                : new Continuous(Measure.of(problem.density(), frame), frame);
    }

    /** The mass in the density's own units. */
    double total();

    /** Draws samples of equal weight, and returns their coordinates in the frame, in turn. */
    double[] sample(int count, long seed, Workers workers);

    /** The share of the cost that a tie break takes, if the tolerance allows it the given share. */
    double tieBreakShare(double allowed);

    /** Rasters and formulas. */
    record Continuous(Measure measure, Frame frame) implements Demand {
        @Override
        public double total() {
            return measure.total();
        }

        /** Newton's method needs a few digits within a tie. */
        @Override
        public double tieBreakShare(double allowed) {
            return Math.max(1e-11, allowed);
        }

        @Override
        public double[] sample(int count, long seed, Workers workers) {
            return Sampler.draw(measure.copy(), frame.domain(), count, seed, workers);
        }
    }

    /** Weighted points. Their tree is built by the first stage that needs it, where that work can be cancelled. */
    final class Discrete implements Demand {
        /** In place of a present target: the point has none. */
        public static final int NEW = -1;

        /** In place of a present target: it is not among the problem's. */
        public static final int GONE = -2;

        private final Frame frame;
        private final Points points;
        private final double total;
        private final int[] current;
        private @Nullable PointTree tree;

        private Discrete(Problem problem, Points points, double weight) {
            this.points = points;
            frame = new Frame(problem.domain());
            DoubleBuffer masses = points.masses();
            Sums sum = new Sums(1);
            for (int point = 0; point < points.size(); point++) {
                sum.add(0, masses.get(point));
            }
            total = weight * sum.get(0);
            current = problem.current().isEmpty() ? new int[0] : presentTargets(problem);
        }

        private static int[] presentTargets(Problem problem) {
            Map<String, Integer> places = new HashMap<>();
            problem.targets().forEach(target -> places.put(target.id(), places.size()));
            places.put("", NEW);
            return problem.current().stream()
                    .mapToInt(id -> places.getOrDefault(id, GONE))
                    .toArray();
        }

        public Points points() {
            return points;
        }

        public synchronized PointTree tree(Workers workers) {
            if (tree == null) {
                tree = new PointTree(frame, points, workers.finishing());
            }
            return tree;
        }

        /** The present target of the point at a place in the input, or {@link #NEW} or {@link #GONE}. */
        public int currentTarget(int place) {
            return current.length == 0 ? NEW : current[place];
        }

        @Override
        public double total() {
            return total;
        }

        /** The answer is to be exact, so it takes only the last few digits of the simplex. */
        @Override
        public double tieBreakShare(double allowed) {
            return Math.min(1e-10, allowed);
        }

        @Override
        public double[] sample(int count, long seed, Workers workers) {
            return tree(workers).sample(count, new SplittableRandom(seed).nextDouble());
        }
    }
}

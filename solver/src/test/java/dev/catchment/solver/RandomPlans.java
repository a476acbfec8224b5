package dev.catchment.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded problems over points, which mix every cost with every kind of limit, pair rule, siting and whole plan. */
final class RandomPlans {
    private static final List<GroundCost> COSTS = List.of(
            GroundCost.EUCLIDEAN,
            GroundCost.SQEUCLIDEAN,
            GroundCost.MANHATTAN,
            GroundCost.CHEBYSHEV,
            GroundCost.norm(3, 1.5),
            GroundCost.norm(0.5, 0.8));

    private final Random random;
    private final int dimension;
    private final boolean globe;
    private final int layout;

    private RandomPlans(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        dimension = pick(1, 2, 2, 2, 3, 4);
        globe = dimension == 2 && oneIn(4);
        layout = random.nextInt(3);
    }

    static Problem of(long seed) {
        return new RandomPlans(seed).problem();
    }

    private int pick(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private boolean oneIn(int cases) {
        return random.nextInt(cases) == 0;
    }

    /** Anywhere, on a lattice that brings ties and repeats, or in a few villages. */
    private double[] position() {
        double[] position = random.doubles(dimension)
                .map(x -> layout == 0 ? x : layout == 1 ? Math.floor(5 * x) / 4 : 0.9 * random.nextInt(2) + 0.1 * x)
                .toArray();
        return globe ? new double[] {360 * position[0] - 180, 130 * position[1] - 60} : position;
    }

    private Problem problem() {
        // Whole plans are checked by trying every one, so they stay small.
        boolean whole = oneIn(3);
        int targets = whole ? pick(1, 2, 3, 4) : pick(1, 2, 3, 4, 7, 12);
        int size = whole ? pick(1, 4, 6, 8) : oneIn(2) ? targets * pick(1, 2, 3, 5) : pick(1, 3, 20, 150);
        int kind = random.nextInt(3);
        double[] masses = IntStream.range(0, size)
                .mapToDouble(i ->
                        kind == 0 ? 1 : kind == 1 ? random.nextInt(i == 0 ? 1 : 0, 9) : Math.exp(random.nextGaussian()))
                .toArray();
        double[] coordinates = Stream.generate(this::position)
                .limit(size)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Problem.Builder problem = Problem.builder()
                .density(Density.of(Points.wrap(dimension, coordinates, masses)))
                .whole(whole)
                .cost(globe ? GroundCost.GEODESIC : COSTS.get(random.nextInt(COSTS.size())));
        if (!globe && oneIn(5)) {
            problem.domain(Box.unit(dimension)).periodic(true);
        }
        boolean limited = addTargets(problem, targets, Arrays.stream(masses).sum());
        double far = globe ? 15_000 : 0.8;
        if (limited && oneIn(3)) {
            problem.reach(far * random.nextDouble(0.1, 1));
        }
        if (oneIn(4)) {
            problem.cutoff(far * random.nextDouble(0.3, 1.2));
        }
        if (oneIn(4)) {
            // Some have no present target, and some have one that is gone.
            problem.current(IntStream.range(0, size)
                    .mapToObj(i -> i == 0 ? "1" : oneIn(6) ? "" : Integer.toString(1 + random.nextInt(targets + 1)))
                    .toList());
            problem.moveCost(far * pick(0, 1, 3, 100) / 10);
        }
        return problem.build();
    }

    /** Says whether they have limits. */
    private boolean addTargets(Problem.Builder problem, int count, double total) {
        int kind = random.nextInt(6);
        double room = total / count * pick(7, 11, 15) / 10;
        List<Target> targets = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            double max = i > 1 && oneIn(8) ? pick(0, 1000) * total : room * random.nextDouble(0.7, 1.3);
            Capacity capacity =
                    new Capacity(kind == 2 ? 0 : Math.min(max, total / count) * random.nextDouble(0.8), max);
            targets.add(
                    kind == 2 || kind == 3
                            ? Target.limited(Integer.toString(i), Point.of(position()), capacity)
                            : new Target(
                                    Integer.toString(i), Point.of(position()), kind < 2 && oneIn(3) ? pick(2, 3) : 1));
        }
        problem.targets(targets);
        if (oneIn(6)) {
            problem.relocate(true);
        } else if (kind != 2 && kind != 3 && oneIn(6)) {
            problem.count(count).seed(random.nextLong());
        }
        switch (kind) {
            case 1 -> problem.slack(pick(2, 10, 30, 100) / 100.0);
            case 4 -> problem.limits(new Capacity(pick(0, 1) * room / 2, room));
            case 5 -> problem.nearest(true);
            default -> {}
        }
        return kind > 0;
    }
}

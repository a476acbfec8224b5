package dev.catchment.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Seeded problems that mix every cost, density and dimension with awkward layouts of targets. */
final class RandomProblems {
    private final Random random;
    private final int dimension;
    private final double[] min;
    private final double[] side;

    private RandomProblems(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        dimension = (int) pick(1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 4);
        double scale = pick(1, 1, 1, 1e-6, 37, 1e5);
        double offset = pick(0, 0, 0, 3, 6700);
        min = random.doubles(dimension).map(value -> scale * offset * value).toArray();
        side = IntStream.range(0, dimension)
                .mapToDouble(axis -> scale * pick(1, 1, 1, 0.7, 0.15))
                .toArray();
    }

    static Problem of(long seed) {
        return new RandomProblems(seed).problem();
    }

    private double pick(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Problem problem() {
        Problem.Builder builder =
                Problem.builder().domain(box(0, 1)).cost(cost()).density(density());
        int count = (int) (dimension > 2 ? pick(1, 2, 3, 5, 8) : pick(1, 2, 3, 4, 6, 9, 16, 25));
        count = random.nextInt(20) == 0 ? (int) pick(60, 120, 300) : count;
        int layout = random.nextInt(9);
        int masses = random.nextInt(6);
        double twinGap = pick(0, 0, 0, 0, 0, 1e-4, 1e-8, 1e-15);
        Point last = position(layout);
        for (int i = 0; i < count; i++) {
            Point before = last;
            boolean twin = twinGap > 0 && i % 5 == 1;
            last = twin
                    ? perAxis(axis -> before.get(axis) + twinGap * side[axis] * random.nextDouble())
                    : position(layout);
            builder.target(last, i == 0 ? 1 : mass(masses));
        }
        return builder.name("layout " + layout + ", masses " + masses + ", twins " + twinGap)
                .build();
    }

    private double mass(int kind) {
        return switch (kind) {
            case 0, 1, 2 -> 1;
            case 3 -> pick(0, 1, 2, 3);
            case 4 -> 0.1 + random.nextDouble();
            default -> pick(1, 1, 1, 1e-2, 1e-6, 1e-8);
        };
    }

    private Point position(int layout) {
        double along = random.nextDouble();
        return point(axis -> switch (layout) {
            case 0 -> 0.05 * random.nextDouble();
            case 1 -> 3 * random.nextDouble() - 1;
            case 2 -> 0.1 + along * (0.8 - 0.2 * axis);
            case 3 -> random.nextInt(5) / 4.0;
            case 4 -> 2 + random.nextDouble();
            default -> random.nextDouble();
        });
    }

    /** The point at the given share of each side. */
    private Point point(IntToDoubleFunction share) {
        return perAxis(axis -> min[axis] + side[axis] * share.applyAsDouble(axis));
    }

    private Point perAxis(IntToDoubleFunction value) {
        return Point.of(IntStream.range(0, dimension).mapToDouble(value).toArray());
    }

    private Box box(double from, double to) {
        return new Box(point(axis -> from), point(axis -> to));
    }

    private GroundCost cost() {
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> GroundCost.EUCLIDEAN;
            case 3, 4 -> GroundCost.SQEUCLIDEAN;
            case 5 -> GroundCost.MANHATTAN;
            case 6 -> GroundCost.CHEBYSHEV;
            case 7 -> new GroundCost.Norms(List.of(term(), term()));
            default -> new GroundCost.Norms(List.of(term()));
        };
    }

    private GroundCost.Term term() {
        double power = pick(0.5, 1, 1, 1.5, 2, 3);
        return new GroundCost.Term(
                pick(1, 4) / Math.pow(side[0], power),
                pick(0.5, 0.8, 1, 1.5, 2, 2, 3, 10, Double.POSITIVE_INFINITY),
                power);
    }

    private Density density() {
        return switch (random.nextInt(10)) {
            case 0 -> Density.of(new Density.Monomial(perAxis(axis -> pick(0, 0.5, 1, 2))));
            case 1 -> Density.of(new Density.Exponential(perAxis(axis -> pick(-4, 0, 3) / side[axis])));
            case 2 ->
                Density.of(new Density.Gaussian(
                        point(axis -> random.nextDouble()), perAxis(axis -> side[axis] * pick(0.03, 0.2))));
            case 3 ->
                new Density(List.of(
                        new Density.Term(new Density.Uniform(), 1, box(0, 0.3)),
                        new Density.Term(new Density.Uniform(), pick(1, 1.01, 2), box(0.7, 1))));
            case 4, 5 -> Density.of(raster());
            default -> Density.UNIFORM;
        };
    }

    private Raster raster() {
        int[] size = random.ints(dimension, 1, dimension > 2 ? 5 : 14).toArray();
        double[] values = new double[Arrays.stream(size).reduce(1, Math::multiplyExact)];
        Arrays.setAll(values, pixel -> pixel == 0 ? 1 : pick(0, 0, 1, 1, 0.01, 20) * random.nextDouble());
        return Raster.wrap(size, values, null);
    }
}
